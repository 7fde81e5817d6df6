package serve

import (
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pvreport/cmd/pvreport/internal/pipeline"
	"pvreport/internal/store/output"
	"pvreport/internal/studytest"
)

func TestServe(t *testing.T) {
	dir := studytest.Write(t, "sections: [{title: One, blocks: [{text: a.md}]}]",
		studytest.Files{"a.md": "First words."})
	listener, err := Listen(0)
	studytest.Must(t, err)
	builds, stopped := make(chan error, 9), make(chan error)
	server := &Server{Job: pipeline.At(dir), OnBuild: func(_ *output.Product, err error) { builds <- err }}
	server.Job.Static, server.Job.Cache = true, ""
	ctx, stop := context.WithCancel(t.Context())
	go func() { stopped <- server.Serve(ctx, listener) }()
	studytest.Must(t, <-builds)

	expect := func(host, path string, status int, want string) {
		t.Helper()
		request, _ := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+listener.Addr().String()+path, nil)
		request.Host = host
		response, err := (&http.Transport{DisableKeepAlives: true}).RoundTrip(request)
		studytest.Must(t, err)
		defer response.Body.Close()
		body, _ := io.ReadAll(response.Body)
		if response.StatusCode != status || !strings.Contains(string(body), want) {
			t.Errorf("%s%s: status %d, want %d with %q", host, path, response.StatusCode, status, want)
		}
	}
	save := func(text string) error {
		studytest.Must(t, output.WriteFile(filepath.Join(dir, "a.md"), output.Bytes([]byte(text))))
		return <-builds
	}
	expect("localhost:1", "/", http.StatusOK, "First words.")
	expect("other.invalid", "/", http.StatusForbidden, "only to localhost")
	expect("localhost.invalid", "/state", http.StatusForbidden, "only to localhost")
	for _, path := range []string{"/recipe.yaml", "/a.md", "/../a.md", "/tables/"} {
		expect("localhost", path, http.StatusNotFound, "")
	}
	if save("A {{ broken.value }}.") == nil {
		t.Error("a broken value built")
	}
	expect("127.0.0.1", "/state", http.StatusOK, "a.md:1")
	expect("127.0.0.1", "/", http.StatusOK, "First words.")
	studytest.Must(t, save("Second words, mended."))
	expect("127.0.0.1", "/", http.StatusOK, "Second words")
	expect("127.0.0.1", "/state", http.StatusOK, `"fault":""`)
	stop()
	studytest.Must(t, <-stopped)
	if entries, _ := os.ReadDir(dir); len(entries) != 2 {
		t.Errorf("serving wrote files: %v", entries)
	}
}
