package browser

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestDatesAreBlankedInPlace(t *testing.T) {
	const before = "<</Title (x /ModDate \\(D:1\\))\n/CreationDate (D:20160511120000+00'00')\n/ModDate (D:20160511120000+00'00')>>"
	after := string(reproducible([]byte(before)))
	if len(after) != len(before) || strings.Join(strings.Fields(after), " ") != `<</Title (x /ModDate \(D:1\)) >>` {
		t.Errorf("got %q", after)
	}
}

func TestSandboxIsDroppedOnlyForRoot(t *testing.T) {
	if got, want := slices.Contains(Flags(), "--no-sandbox"), os.Geteuid() == 0; got != want {
		t.Errorf("--no-sandbox: %v, want %v", got, want)
	}
}

func TestFailuresNameTheSetting(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in browser is a shell script")
	}
	broken := filepath.Join(t.TempDir(), "broken")
	if err := os.WriteFile(broken, []byte("#!/bin/sh\necho starting\necho no display\nexit 1\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	for program, want := range map[string]string{broken: "broken printed no PDF (no display)", broken + "-absent": "is not a program"} {
		t.Setenv(Setting, program)
		if _, err := PDF(t.Context(), nil); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), Setting) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
