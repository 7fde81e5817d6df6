package report

import (
	"context"

	"pvreport/internal/inputs"
	"pvreport/internal/manifest"
	"pvreport/internal/parallel"
	"pvreport/internal/table"
	"pvreport/internal/tidy"
	"pvreport/internal/version"
)

// addRecords adds what programs read: the tables, results.json, and last the manifest of it all.
func (r *rendering) addRecords(ctx context.Context, formats []string) (err error) {
	public := func(record inputs.Record) manifest.File {
		return manifest.File{Path: inputs.Public(record.Name), Size: record.Size, SHA256: record.SHA256}
	}
	settings, files := &r.Recipe.Uncertainty, r.Product.Files
	r.Manifest = &manifest.Manifest{
		Format: manifest.Format, Tool: "pvreport", Version: version.Number, Title: r.Recipe.Title, Seed: settings.Seed,
		Charts: manifest.Static, Runtime: []manifest.Script{}, Exports: append([]string{}, formats...),
		Recipe: public(r.Recipe.Record), Inputs: table.Collect(r.Outcome.Files.Records(), public),
		Settings: r.Recipe.Settings(), Keys: map[string][]string{},
	}
	if r.runtime != nil || r.doc.RuntimeURL != "" {
		r.Manifest.Charts = manifest.Interactive
	}
	if r.runtime != nil {
		for _, file := range r.runtime.Files() {
			r.Manifest.Runtime = append(r.Manifest.Runtime, manifest.Script{Name: file.Name, Version: file.Version, SHA256: file.SHA256})
		}
	}
	if err := r.addTables(ctx); err != nil {
		return err
	}
	if files[tidy.ValuesName], err = manifest.JSON(tidy.Collect(r.Set, settings.Method, settings.Coverage)); err != nil {
		return err
	}
	r.Manifest.Outputs = files.Describe()
	files[manifest.Name], err = manifest.JSON(r.Manifest)
	return err
}

// addTables writes every table that has not been cut short.
func (r *rendering) addTables(ctx context.Context) error {
	var paths []string
	var tables []*table.Table
	add := func(name string, t *table.Table) {
		if t.Omitted == 0 {
			paths, tables = append(paths, "tables/"+name+".csv"), append(tables, t)
		}
	}
	for _, t := range r.Set.Datasets {
		add(t.Name, t)
	}
	for _, a := range r.Set.Analyses {
		for _, t := range a.Tables {
			add(a.Name+"."+t.Name, t)
		}
	}
	written := make([][]byte, len(tables))
	err := parallel.For(ctx, len(tables), func(i int) error {
		written[i] = tidy.CSV(tables[i])
		return nil
	})
	for i, path := range paths {
		r.Product.Files[path] = written[i]
		for _, c := range tables[i].Columns {
			if c.Key {
				r.Manifest.Keys[path] = append(r.Manifest.Keys[path], tidy.Guard(c.Name))
			}
		}
	}
	return err
}
