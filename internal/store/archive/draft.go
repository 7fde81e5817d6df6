package archive

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/engine"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result"
	"pvreport/internal/store/manifest"
	"pvreport/internal/store/output"
)

// draft is a version that is not yet written.
type draft struct {
	outcome  *engine.Outcome
	record   Description
	files    output.Files // the report and the runtime, by their paths in the bag
	previous *Version
}

func newDraft(outcome *engine.Outcome, product *output.Product, o Options) *draft {
	d := &draft{outcome: outcome, files: output.Files{}, record: Description{
		Format: newestFormat, Title: outcome.Recipe.Title, Label: o.Label, Message: o.Message, Date: o.Date,
		Inputs: []Input{},
	}}
	for name, data := range product.Files {
		d.files[reportFolder+"/"+name] = data
	}
	for name, data := range product.Runtime {
		d.files[runtimeFolder+"/"+name] = data
	}
	taken := map[string]bool{}
	describe := func(r inputs.Record) Input { return Input{r.Name, placeFor(r.Name, taken), r.Size, r.SHA256} }
	d.record.Recipe = describe(outcome.Recipe.Record)
	for _, r := range outcome.Files.Records() {
		input := describe(r)
		if o.HashesOnly && isData(outcome.Set, r.Name) {
			input.Stored = ""
		}
		d.record.Inputs = append(d.record.Inputs, input)
	}
	return d
}

// isData reports whether a file is one that results were computed from.
func isData(set *result.Set, name string) bool {
	return slices.ContainsFunc(set.Analyses,
		func(a *result.Analysis) bool { return slices.Contains(a.Lineage.Files, inputs.Public(name)) })
}

// unportable matches what some file system, or some reader of bags, cannot take in a name.
var unportable = regexp.MustCompile(`[\x00-\x1f<>:"\\|?*%\x{fffd}]|[. ]$`)

// placeFor returns a free path in the bag for an input. Files beside and below the recipe keep their places,
// so that the folder is a study that builds; those from elsewhere go under "elsewhere".
func placeFor(name string, taken map[string]bool) string {
	if strings.HasPrefix(name, "../") || inputs.Public(name) != name {
		name = "elsewhere/" + path.Base(name)
	}
	parts := strings.Split(name, "/")
	for i, part := range parts {
		parts[i] = unportable.ReplaceAllString(part, "_")
	}
	place := path.Join(studyFolder, path.Join(parts...))
	for n := 2; taken[strings.ToLower(place)]; n++ {
		place = fmt.Sprintf("%s/elsewhere/%d/%s", studyFolder, n, parts[len(parts)-1])
	}
	taken[strings.ToLower(place)] = true
	return place
}

// kept returns the recipe and the inputs that the bag holds.
func (r *Description) kept() []Input {
	return slices.DeleteFunc(append([]Input{r.Recipe}, r.Inputs...), func(i Input) bool { return i.Stored == "" })
}

// payload describes the files of the bag, but for its record and its crate.
func (d *draft) payload() []manifest.File {
	files := d.files.Describe()
	for _, input := range d.record.kept() {
		files = append(files, manifest.File{Path: input.Stored, Size: input.Size, SHA256: input.SHA256})
	}
	return files
}

func (d *draft) contents() map[string]string {
	hashes := map[string]string{}
	for _, file := range d.payload() {
		hashes[file.Path] = file.SHA256
	}
	return hashes
}
