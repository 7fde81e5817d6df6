// Package scaffold starts a study in a folder.
package scaffold

import (
	"context"
	_ "embed"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pvreport/analysis/catalogue"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/seal"
	"pvreport/internal/engine/reference"
	"pvreport/internal/store/manifest"
	"pvreport/internal/store/output"
	"pvreport/recipes"
)

// RecipeFile is the name of a new study's recipe.
const RecipeFile = "recipe.yaml"

//go:embed starter.yaml
var starter string

// Starter returns a small study to edit.
func Starter() output.Files { return Of(starter) }

// Of returns the study that is one recipe.
func Of(recipe string) output.Files { return output.Files{RecipeFile: []byte(recipe)} }

// Examples returns the names of the shipped studies.
func Examples() []string {
	entries, _ := fs.ReadDir(recipes.Examples(), ".") // embedded, so it cannot fail
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}

// Example returns the files of a shipped study.
func Example(name string) (output.Files, error) {
	if !slices.Contains(Examples(), name) {
		return nil, diag.Errorf(diag.Span{}, "there is no example %q", name).Suggest(name, Examples())
	}
	files := output.Files{}
	return files, fs.WalkDir(recipes.Examples(), name, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[strings.TrimPrefix(path, name+"/")], err = fs.ReadFile(recipes.Examples(), path)
		}
		return err
	})
}

// Write puts a study into dir, with the schema and the line that points editors to it. It overwrites nothing.
func Write(ctx context.Context, dir string, files output.Files) (err error) {
	for _, path := range files.Paths() {
		if _, err := os.Lstat(filepath.Join(dir, path)); err == nil {
			return diag.Errorf(diag.Span{File: filepath.Join(dir, path)}, "this file exists already").
				Hintf("name a new folder")
		}
	}
	if !strings.HasPrefix(string(files[RecipeFile]), reference.EditorLine) {
		files[RecipeFile] = append([]byte(reference.EditorLine+"\n"), files[RecipeFile]...)
	}
	if _, absent := os.Lstat(filepath.Join(dir, reference.SchemaFile)); absent != nil {
		files[reference.SchemaFile], err = manifest.JSON(reference.Schema(*seal.Open(catalogue.All())))
		if err != nil {
			return err
		}
	}
	return output.Explain(dir, output.WriteAll(ctx, dir, files))
}
