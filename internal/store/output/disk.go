package output

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/gofrs/flock"

	"pvreport/internal/core/diag"
	"pvreport/internal/store/manifest"
)

// Claim waits until no other pvreport writes to a folder, which need not exist yet, and returns its real path.
// The claim ends with unlock, or with the process.
func Claim(ctx context.Context, dir string) (path string, unlock func(), err error) {
	path = Resolve(dir)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return "", nil, err
	}
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return "", nil, syscall.ENOTDIR
	}
	// The parent is locked since the folder itself may be swapped. Where folders cannot be locked, a file stands in.
	for _, lock := range []*flock.Flock{
		flock.New(filepath.Dir(path), flock.SetFlag(os.O_RDONLY)),
		flock.New(filepath.Join(os.TempDir(), "pvreport-"+manifest.Hash([]byte(path))[:16]+".lock")),
	} {
		if _, err = lock.TryLockContext(ctx, 20*time.Millisecond); err == nil {
			return path, func() { _ = lock.Close() }, nil
		}
	}
	return "", nil, err
}

// Resolve returns an absolute path without links, as far as it exists, so that ".." leads where it seems to.
func Resolve(path string) string {
	path, _ = filepath.Abs(path) // it fails only if there is no working folder, and then so does its use
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(Resolve(parent), filepath.Base(path))
	}
	return path
}

// WriteAll writes files into a folder that nobody else looks at yet.
func WriteAll(ctx context.Context, dir string, files Files) error {
	for _, path := range files.Paths() {
		if !filepath.IsLocal(path) {
			return fmt.Errorf("%q cannot be the name of a file", path)
		}
		place := filepath.Join(dir, path)
		if err := errors.Join(ctx.Err(), os.MkdirAll(filepath.Dir(place), 0o777)); err != nil {
			return err
		}
		if err := os.WriteFile(place, files[path], 0o666); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// WriteFile replaces one file in a single step. A link is followed, and a pipe or a device is written to, not replaced.
func WriteFile(path string, write func(*os.File) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		stream, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(write(stream), stream.Close())
	}
	path = Resolve(path)
	temporary, err := os.CreateTemp(filepath.Dir(path), ".pvreport-*")
	if err != nil {
		return err
	}
	defer os.Remove(temporary.Name())
	if err := errors.Join(write(temporary), temporary.Chmod(0o644), temporary.Close()); err != nil {
		return err
	}
	return os.Rename(temporary.Name(), path)
}

// Bytes returns the writer of data, for WriteFile.
func Bytes(data []byte) func(*os.File) error {
	return func(f *os.File) error {
		_, err := f.Write(data)
		return err
	}
}

// Explain turns a failure to write to a place into a fault with a remedy.
func Explain(place string, err error) error {
	var fault *diag.Fault
	var errno syscall.Errno
	if err == nil || errors.As(err, &fault) || !errors.As(err, &errno) {
		return err
	}
	fault = diag.Errorf(diag.Span{File: place}, "cannot write here (%v), and nothing was changed", errno)
	switch {
	case errno == syscall.ENOSPC, errno == syscall.EDQUOT, errno == syscall.EFBIG:
		return fault.Hintf("free some space, or choose another place")
	case errors.Is(err, fs.ErrNotExist):
		return fault.Hintf("make its folder first")
	case errors.Is(err, fs.ErrPermission), errno == syscall.EROFS:
		return fault.Hintf("make the folder writable, or choose another place")
	}
	return fault.Hintf("choose another place")
}
