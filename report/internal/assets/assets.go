// Package assets obtains the browser runtime, ECharts and KaTeX, which is pinned by version and checksum.
package assets

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

//go:generate go run ./fetch embedded

// File is one verified file of the runtime.
type File struct {
	Name    string // in a runtime folder
	Package string // the npm package that it comes from
	Version string
	SHA256  string
	Data    []byte // not to be changed

	title string
}

// Runtime is the scripts that a page inlines, with their licence texts.
type Runtime struct{ files []File }

// Load returns the runtime in dir. If dir is empty it looks in the program itself (release builds),
// then in the user's cache, and then asks npm. Every file is verified, and an error carries the remedy.
func Load(ctx context.Context, dir string) (*Runtime, error) {
	cache := ""
	if base, err := os.UserCacheDir(); err == nil {
		cache = filepath.Join(base, "pvreport", "runtime", echarts.spec()+"+"+katex.spec())
	}
	return loader{pins: pins, embedded: embedded(), cache: cache, pack: npmPack}.load(ctx, dir)
}

// loader is the places where a runtime may be.
type loader struct {
	pins     []pin
	embedded fs.FS  // nil unless this is a release build
	cache    string // empty if the user has no cache
	pack     func(ctx context.Context, dir string) error
}

func (l loader) load(ctx context.Context, dir string) (*Runtime, error) {
	if dir != "" {
		runtime, err := read(os.DirFS(dir), l.pins)
		if err != nil {
			return nil, fmt.Errorf("%s does not hold the browser runtime: %w; "+
				"run `%s` in that folder, on a machine with a network", dir, err, packCommand)
		}
		return runtime, nil
	}
	if l.embedded != nil {
		return read(l.embedded, l.pins)
	}
	if l.cache != "" {
		if runtime, err := read(os.DirFS(l.cache), l.pins); err == nil {
			return runtime, nil
		}
	}
	runtime, err := l.fetch(ctx)
	if err != nil {
		return nil, fmt.Errorf("cannot obtain the browser runtime: %w; use a release build, which includes it, "+
			"or run `%s` in an empty folder on a machine with npm and a network, and name that folder with --runtime",
			err, packCommand)
	}
	if l.cache != "" {
		_ = runtime.Save(l.cache) // without a cache the next build only has to fetch again
	}
	return runtime, nil
}

func (l loader) fetch(ctx context.Context) (*Runtime, error) {
	dir, err := os.MkdirTemp("", "pvreport-runtime-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	if err := l.pack(ctx, dir); err != nil {
		return nil, err
	}
	return read(os.DirFS(dir), l.pins)
}

// Files returns the scripts and licence texts, in a fixed order.
func (r *Runtime) Files() []File { return slices.Clone(r.files) }

// ECharts returns the script that draws charts.
func (r *Runtime) ECharts() []byte { return r.data(echartsScript) }

// KaTeX returns the script that typesets maths.
func (r *Runtime) KaTeX() []byte { return r.data(katexScript) }

func (r *Runtime) data(name string) []byte {
	return r.files[slices.IndexFunc(r.files, func(f File) bool { return f.Name == name })].Data
}

// Notices returns the licence texts that must go with every copy of the scripts.
func (r *Runtime) Notices() string {
	var text strings.Builder
	for _, f := range r.files {
		if strings.HasSuffix(f.Name, ".js") {
			fmt.Fprintf(&text, "===== %s %s =====\n\n", f.title, f.Version)
		} else {
			fmt.Fprintf(&text, "%s\n\n", strings.Trim(string(f.Data), "\n"))
		}
	}
	return text.String()
}

// Save writes the files to a folder that Load accepts. Each appears whole, so that several builds may save at once.
func (r *Runtime) Save(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for _, f := range r.files {
		if err := replace(filepath.Join(dir, f.Name), f.Data); err != nil {
			return err
		}
	}
	return nil
}

func replace(path string, data []byte) error {
	file, err := os.CreateTemp(filepath.Dir(path), ".partial-")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = file.Write(data)
	if err = errors.Join(err, file.Close(), os.Chmod(file.Name(), 0o644)); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
