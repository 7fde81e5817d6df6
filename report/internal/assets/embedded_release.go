//go:build release

package assets

import (
	"embed"
	"io/fs"
)

// The folder is filled by go generate, and is never committed.
//
//go:embed embedded
var release embed.FS

func embedded() fs.FS {
	folder, _ := fs.Sub(release, "embedded") // fails only on an invalid name
	return folder
}
