package bag

import (
	"archive/zip"
	"context"
	"errors"
	"io"
	"io/fs"
	"strings"
	"time"

	"pvreport/internal/core/diag"
)

// The limits of a zip file.
const (
	mostEntries  = 1_000_000
	mostUnpacked = 256 << 30
)

// OpenZip returns the bag in a zip file, at its top or in its one folder.
func OpenZip(path string) (Bag, io.Closer, error) {
	z, err := zip.OpenReader(path)
	if z == nil {
		return Bag{}, nil, diag.Errorf(diag.Span{File: path}, "this is not a zip file that can be read (%v)", err).
			Hintf("name a version, its zip, an archive or an output folder")
	}
	b := Bag{FS: z, Label: path}
	if err = checkEntries(z.File, path); err == nil {
		if top, _ := fs.ReadDir(z, "."); len(top) == 1 && top[0].IsDir() {
			b.FS, err = fs.Sub(z, top[0].Name())
		}
	}
	if err != nil {
		return Bag{}, nil, errors.Join(err, z.Close())
	}
	return b, z, nil
}

// checkEntries looks at the names as they are stored, since zip.Reader quietly tidies them.
func checkEntries(entries []*zip.File, label string) error {
	at := diag.Span{File: label}
	seen := map[string]bool{}
	var unpacked uint64
	for _, entry := range entries {
		name := strings.TrimSuffix(entry.Name, "/")
		unpacked += min(entry.UncompressedSize64, mostUnpacked+1)
		switch err := CheckPath(name, at); {
		case err != nil:
			return err
		case !entry.Mode().IsRegular() && !entry.Mode().IsDir():
			return notAFile(label + "/" + name)
		case seen[name]:
			return diag.Errorf(at, "refused: it holds %q twice", name).Hintf("do not trust this copy")
		case len(entries) > mostEntries || unpacked > mostUnpacked:
			return diag.Errorf(at, "refused: it unpacks to more than %d files or %d GiB",
				mostEntries, mostUnpacked>>30).
				Hintf("unpack it yourself, and name the folder")
		}
		seen[name] = true
	}
	return nil
}

// Zip writes the bag as a zip file with one folder. Order, times and modes are fixed, so the bytes are too.
func (b Bag) Zip(ctx context.Context, w io.Writer, folder string) error {
	paths, err := Walk(b.FS, b.Label)
	if err != nil {
		return err
	}
	z := zip.NewWriter(w)
	for _, path := range paths {
		header := &zip.FileHeader{
			Name: folder + "/" + path, Method: zip.Deflate, Modified: time.Date(1980, 1, 2, 0, 0, 0, 0, time.UTC),
		}
		header.SetMode(0o644)
		if err := errors.Join(ctx.Err(), b.addTo(z, header, path)); err != nil {
			return err
		}
	}
	return z.Close()
}

func (b Bag) addTo(z *zip.Writer, header *zip.FileHeader, path string) error {
	entry, err := z.CreateHeader(header)
	if err != nil {
		return err
	}
	file, err := b.FS.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = io.Copy(entry, file)
	return err
}
