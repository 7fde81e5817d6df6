package report

import (
	"pvreport/internal/core/table"
	"pvreport/internal/core/version"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result"
	"pvreport/internal/store/manifest"
	"pvreport/internal/store/tidy"
)

// addRecords adds what programs read: results.json, and last the manifest of it all.
func (r *rendering) addRecords(formats []string) (err error) {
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
			r.Manifest.Runtime = append(r.Manifest.Runtime,
				manifest.Script{Name: file.Name, Version: file.Version, SHA256: file.SHA256})
		}
	}
	paths, tables := r.wholeTables()
	for i, path := range paths {
		for _, c := range tables[i].Columns {
			if c.Key {
				r.Manifest.Keys[path] = append(r.Manifest.Keys[path], tidy.Guard(c.Name))
			}
		}
	}
	files[tidy.ValuesName], err = manifest.JSON(tidy.Collect(r.Set, settings.Method, settings.Coverage))
	if err != nil {
		return err
	}
	r.Manifest.Outputs = files.Describe()
	files[manifest.Name], err = manifest.JSON(r.Manifest)
	return err
}

// wholeTables returns the tables that have not been cut short, and the paths of their CSV files.
func (r *rendering) wholeTables() (paths []string, tables []*table.Table) {
	add := func(a *result.Analysis, all []*table.Table) {
		for _, t := range all {
			if t.Omitted == 0 {
				paths = append(paths, result.CSVFile(a, t))
				tables = append(tables, t)
			}
		}
	}
	add(nil, r.Set.Datasets)
	for _, a := range r.Set.Analyses {
		add(a, a.Tables)
	}
	return paths, tables
}
