package assets

import (
	"archive/tar"
	"compress/gzip"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
)

// Bounds on what is read from a folder that holds something else.
const (
	maxFile     = 4 << 20
	maxUnpacked = 256 << 20
)

// read verifies and returns the pinned files of a folder. It holds them as Save leaves them,
// as the tarballs of npm pack, or as a node_modules folder does.
func read(folder fs.FS, pins []pin) (*Runtime, error) {
	runtime := &Runtime{}
	tarballs := map[library]map[string][]byte{}
	for _, p := range pins {
		data, found := readFile(folder, p.name)
		if !found {
			data, found = readFile(folder, p.library.name+"/"+p.path)
		}
		if !found {
			if tarballs[p.library] == nil {
				files, err := unpack(folder, p.library, pins)
				if err != nil && !errors.Is(err, fs.ErrNotExist) {
					return nil, fmt.Errorf("%s is damaged (%w)", p.library.tarball(), err)
				}
				tarballs[p.library] = files
			}
			data, found = tarballs[p.library][p.path]
		}
		if !found {
			return nil, fmt.Errorf("%s is missing", p.name)
		}
		if sum := sha256.Sum256(data); hex.EncodeToString(sum[:]) != p.sha256 {
			return nil, fmt.Errorf("%s does not have the checksum of %s", p.name, p.library.spec())
		}
		runtime.files = append(runtime.files,
			File{p.name, p.library.name, p.library.version, p.sha256, data, p.library.title})
	}
	return runtime, nil
}

func readFile(folder fs.FS, name string) ([]byte, bool) {
	info, err := fs.Stat(folder, name)
	if err != nil || !info.Mode().IsRegular() || info.Size() > maxFile {
		return nil, false
	}
	data, err := fs.ReadFile(folder, name)
	return data, err == nil
}

// unpack returns the pinned files of a library's tarball, by their paths. Nothing is written to disk.
func unpack(folder fs.FS, l library, pins []pin) (map[string][]byte, error) {
	if info, err := fs.Stat(folder, l.tarball()); err != nil || !info.Mode().IsRegular() {
		return nil, fs.ErrNotExist
	}
	file, err := folder.Open(l.tarball())
	if err != nil {
		return nil, err
	}
	defer file.Close()
	stream, err := gzip.NewReader(file)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	archive := tar.NewReader(io.LimitReader(stream, maxUnpacked))
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return files, nil
		}
		if err != nil {
			return nil, err
		}
		isThis := func(p pin) bool { return p.library == l && "package/"+p.path == header.Name }
		if i := slices.IndexFunc(pins, isThis); i >= 0 {
			files[pins[i].path], err = io.ReadAll(io.LimitReader(archive, maxFile))
			if err != nil {
				return nil, err
			}
		}
	}
}
