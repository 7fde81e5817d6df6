package recipes

import (
	"embed"
	"io/fs"
)

//go:embed */recipe.yaml */data */text
var studies embed.FS

// Examples returns the shipped studies, a folder each.
func Examples() fs.FS { return studies }
