package assets

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"
)

// The content is "abc", whose SHA-256 is the first example of FIPS 180-2.
var testPins = []pin{
	{echartsScript, echarts, "dist/a.js", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"},
}

func tarball(content string) []byte {
	var packed bytes.Buffer
	stream := gzip.NewWriter(&packed)
	archive := tar.NewWriter(stream)
	_ = archive.AddFS(fstest.MapFS{"package/dist/a.js": {Data: []byte(content)}, "package/other.js": {}})
	archive.Close()
	stream.Close()
	return packed.Bytes()
}

// testLoader stands a function in for npm, and counts its calls.
func testLoader(t *testing.T, content string) (loader, *atomic.Int32) {
	calls := new(atomic.Int32)
	return loader{pins: testPins, cache: filepath.Join(t.TempDir(), "cache"),
		pack: func(_ context.Context, dir string) error {
			calls.Add(1)
			return os.WriteFile(filepath.Join(dir, echarts.tarball()), tarball(content), 0o644)
		}}, calls
}

func mustLoad(t *testing.T, l loader, dir string) {
	t.Helper()
	if runtime, err := l.load(t.Context(), dir); err != nil || string(runtime.ECharts()) != "abc" {
		t.Errorf("load: %v, %v", runtime, err)
	}
}

func TestFetchesOnceAndMendsADamagedCache(t *testing.T) {
	l, calls := testLoader(t, "abc")
	mustLoad(t, l, "")
	mustLoad(t, l, "")
	mustLoad(t, l, l.cache)
	if calls.Load() != 1 {
		t.Fatalf("%d fetches, want 1", calls.Load())
	}
	if err := os.WriteFile(filepath.Join(l.cache, echartsScript), []byte("abd"), 0o644); err != nil {
		t.Fatal(err)
	}
	mustLoad(t, l, "")
	mustLoad(t, l, "")
	if calls.Load() != 2 {
		t.Fatalf("%d fetches, want 2", calls.Load())
	}
}

func TestBuildsMayFetchAtOnce(t *testing.T) {
	l, _ := testLoader(t, "abc")
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() { mustLoad(t, l, "") })
	}
	group.Wait()
	if left, _ := os.ReadDir(l.cache); len(left) != 1 {
		t.Errorf("the cache holds %v", left)
	}
}

func TestEmbeddedComesFirst(t *testing.T) {
	l, calls := testLoader(t, "abc")
	l.embedded = fstest.MapFS{echartsScript: {Data: []byte("abc")}}
	mustLoad(t, l, "")
	if calls.Load() != 0 {
		t.Error("a release build asked npm")
	}
}

func TestFolders(t *testing.T) {
	for _, c := range []struct {
		name string
		data []byte
		want string
	}{
		{echartsScript, []byte("abc"), ""},
		{"echarts/dist/a.js", []byte("abc"), ""},
		{echarts.tarball(), tarball("abc"), ""},
		{echarts.tarball(), tarball("abd"), "does not have the checksum of echarts@"},
		{echarts.tarball(), tarball("abc")[:40], "is damaged"},
		{"other.js", nil, "echarts.min.js is missing; run `npm pack echarts@"},
	} {
		dir := t.TempDir()
		if err := os.CopyFS(dir, fstest.MapFS{c.name: {Data: c.data}}); err != nil {
			t.Fatal(err)
		}
		l, calls := testLoader(t, "abc")
		_, err := l.load(t.Context(), dir)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) || calls.Load() != 0 {
			t.Errorf("%s: %v after %d fetches, want %q", c.name, err, calls.Load(), c.want)
		}
	}
}

func TestFailuresCarryTheRemedy(t *testing.T) {
	tampered, _ := testLoader(t, "abd")
	absent := loader{pins: testPins, pack: npmPack}
	t.Setenv("PATH", t.TempDir())
	for want, l := range map[string]loader{"checksum": tampered, "npm is not installed": absent} {
		_, err := l.load(t.Context(), "")
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "--runtime") {
			t.Errorf("got %v, want %q and the remedy", err, want)
		}
	}
	if _, err := os.Stat(tampered.cache); !errors.Is(err, os.ErrNotExist) {
		t.Error("a file with the wrong checksum reached the cache")
	}
}

func TestTypesAreThoseOfTheRuntime(t *testing.T) {
	var manifest struct{ DevDependencies map[string]string }
	data, err := os.ReadFile("../../../package.json")
	if err = errors.Join(err, json.Unmarshal(data, &manifest)); err != nil {
		t.Fatal(err)
	}
	for _, l := range []library{echarts, katex} {
		if got := manifest.DevDependencies[l.name]; got != l.version {
			t.Errorf("package.json has %s %q, want %s", l.name, got, l.version)
		}
	}
}
