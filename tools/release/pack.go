package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"testing/fstest"
	"time"

	"pvreport/internal/core/version"
	"pvreport/internal/store/output"
)

// tree returns files as a file system with fixed times and modes, so that a release can be made again byte for byte.
func tree(files output.Files) fs.FS {
	when := time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)
	tree := fstest.MapFS{}
	for name, data := range files {
		tree[name] = &fstest.MapFile{Data: data, Mode: 0o644, ModTime: when}
		if path.Base(name) == "pvreport" {
			tree[name].Mode = 0o755
		}
		for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
			tree[dir] = &fstest.MapFile{Mode: fs.ModeDir | 0o755, ModTime: when}
		}
	}
	return tree
}

func zipOf(files output.Files) ([]byte, error) {
	var out bytes.Buffer
	z := zip.NewWriter(&out)
	err := errors.Join(z.AddFS(tree(files)), z.Close())
	return out.Bytes(), err
}

func tarOf(files output.Files) ([]byte, error) {
	var out bytes.Buffer
	packed := gzip.NewWriter(&out)
	t := tar.NewWriter(packed)
	err := errors.Join(t.AddFS(tree(files)), t.Close(), packed.Close())
	return out.Bytes(), err
}

const control = `Package: pvreport
Version: %s
Architecture: %s
Maintainer: The pvreport maintainers
Installed-Size: %d
Section: science
Priority: optional
Suggests: chromium, pandoc
Description: reports on photovoltaic modules in the field
 Turns a YAML recipe and raw logger files into a report in Markdown and
 interactive HTML, with an uncertainty on every number.
`

// debOf returns a Debian package: an ar file of a version mark, the control files and the contents, as deb(5) has it.
func debOf(program []byte, documents output.Files, processor string) ([]byte, error) {
	contents := under("usr/share/doc/pvreport/", documents)
	contents["usr/bin/pvreport"] = program
	contents["usr/share/doc/pvreport/copyright"] = documents["LICENSE"]
	size := 0
	for _, data := range contents {
		size += len(data)
	}
	head, errHead := tarOf(output.Files{"control": fmt.Appendf(nil, control, version.Number, processor, size>>10)})
	body, errBody := tarOf(contents)
	deb := []byte("!<arch>\n")
	add := func(name string, data []byte) {
		deb = fmt.Appendf(deb, "%-16s%-12d%-6d%-6d%-8o%-10d`\n%s%s", name, 0, 0, 0, 0o100644, len(data), data,
			"\n"[:len(data)%2])
	}
	add("debian-binary", []byte("2.0\n"))
	add("control.tar.gz", head)
	add("data.tar.gz", body)
	return deb, errors.Join(errHead, errBody)
}
