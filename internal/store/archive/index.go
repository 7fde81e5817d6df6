package archive

import (
	_ "embed"
	"path/filepath"

	"pvreport/internal/store/plainpage"
)

//go:embed index.html
var indexPage string

// listed is a version in the index.
type listed struct {
	*Description
	Hash string // empty if the version cannot be read
}

// writeIndex lists the versions, the newest first.
func writeIndex(dir string) error {
	var versions []listed
	for n := newest(dir); n > 0; n-- {
		v := versionAt(filepath.Join(dir, versionName(n)))
		entry := listed{Description: &Description{Number: n}}
		if record, err := v.Description(); err == nil {
			entry.Description = record
			entry.Hash, _ = v.Hash()
		}
		versions = append(versions, entry)
	}
	return plainpage.Write(filepath.Join(dir, indexFile), plainpage.New(indexPage), versions)
}
