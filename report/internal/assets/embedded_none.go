//go:build !release

package assets

import "io/fs"

func embedded() fs.FS { return nil }
