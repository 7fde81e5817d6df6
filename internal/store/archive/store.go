package archive

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/version"
	"pvreport/internal/engine"
	"pvreport/internal/store/bag"
	"pvreport/internal/store/diff"
	"pvreport/internal/store/manifest"
	"pvreport/internal/store/output"
	"pvreport/internal/store/plainpage"
)

const stageName = ".pvreport-next"

// Options say how a version is stored.
type Options struct {
	Label, Message string
	Date           string // ISO 8601; may be empty, since the clock is never read
	HashesOnly     bool   // of the data files; the recipe, its prose and its templates are always kept
}

// Stored is the version that holds a report.
type Stored struct {
	Dir, Hash string
	New       bool // false if the newest version already held it
	Warnings  []string
}

// Store adds a report to the archive in dir as its next version, whole or not at all.
func Store(
	ctx context.Context, dir string, outcome *engine.Outcome, product *output.Product, o Options,
) (*Stored, error) {
	if err := CheckOutside(dir); err != nil {
		return nil, err
	}
	stored, err := store(ctx, dir, newDraft(outcome, product, o))
	return stored, output.Explain(dir, err)
}

func store(ctx context.Context, dir string, d *draft) (*Stored, error) {
	stage, unlock, err := output.Claim(ctx, filepath.Join(dir, stageName))
	if err != nil {
		return nil, err
	}
	defer unlock()
	// A stage that is already there was left by a run that was killed.
	if err := errors.Join(os.RemoveAll(stage), plainpage.CheckRoom(filepath.Join(dir, indexFile))); err != nil {
		return nil, err
	}
	defer os.RemoveAll(stage)
	last := newest(dir)
	stored := &Stored{New: true}
	if last > 0 {
		if err := d.follow(ctx, versionAt(filepath.Join(dir, versionName(last))), stored); err != nil {
			return nil, err
		}
	}
	if stored.New {
		last++
		d.record.Number = last
		if err := d.write(ctx, stage, dir); err != nil {
			return nil, err
		}
		if err := os.Rename(stage, filepath.Join(dir, versionName(last))); err != nil {
			return nil, err
		}
		flushFolder(dir)
	}
	stored.Dir = filepath.Join(dir, versionName(last))
	if err := writeIndex(dir); err != nil {
		stored.Warnings = append(stored.Warnings,
			fmt.Sprintf("the version is stored, but the index is not up to date: %v", err))
	}
	stored.Hash, err = versionAt(stored.Dir).Hash()
	return stored, err
}

// follow links the draft to the version before it, or finds that this version already holds the same.
func (d *draft) follow(ctx context.Context, previous Version, stored *Stored) error {
	record, errDescription := previous.Description()
	contents, errContents := previous.Contents()
	hash, errHash := previous.Hash()
	if err := errors.Join(errDescription, errContents, errHash); errors.Is(err, manifest.ErrNewer) {
		return errDescription
	} else if err != nil {
		return diag.Errorf(diag.Span{File: previous.Label},
			"the newest version is missing or damaged, so no version can follow it").
			Hintf("restore it from a copy, or start another archive")
	}
	d.record.Previous, d.previous = hash, &previous
	delete(contents, descriptionFile)
	delete(contents, crateFile)
	if !maps.Equal(contents, d.contents()) {
		return nil
	}
	problems, err := previous.Verify(ctx)
	stored.New = len(problems) > 0
	if stored.New {
		stored.Warnings = append(stored.Warnings,
			previous.Label+" is damaged, so the unchanged report is stored again; verify names the files")
	} else if cmp.Or(d.record.Label, record.Label) != record.Label ||
		cmp.Or(d.record.Message, record.Message) != record.Message ||
		cmp.Or(d.record.Date, record.Date) != record.Date {
		stored.Warnings = append(stored.Warnings,
			previous.Label+" keeps its own label, message and date, since a stored version is never altered")
	}
	return err
}

// write makes the whole bag in stage, and sees it onto the disk.
func (d *draft) write(ctx context.Context, stage, archive string) error {
	if err := output.WriteAll(ctx, stage, d.files); err != nil {
		return err
	}
	if err := d.copyInputs(ctx, stage, earlierFiles(archive)); err != nil {
		return err
	}
	d.record.Tool = ThisTool()
	if d.previous != nil {
		d.record.Changes = describeChanges(d.previous.Report(), versionAt(stage).Report())
	}
	record, errDescription := manifest.JSON(d.record)
	crate, errCrate := d.crate()
	rest := output.Files{descriptionFile: record, crateFile: crate}
	metadata := []string{
		"Bag-Software-Agent: pvreport " + version.Number, "External-Description: " + d.record.Title,
		"Internal-Sender-Identifier: " + d.record.Name(),
	}
	if d.record.Previous != "" {
		metadata = append(metadata, "Previous-Version-SHA256: "+d.record.Previous)
	}
	maps.Copy(rest, bag.Tags(append(d.payload(), rest.Describe()...), metadata...))
	if err := errors.Join(errDescription, errCrate, output.WriteAll(ctx, stage, rest)); err != nil {
		return err
	}
	return seal(ctx, stage)
}

// describeChanges gives the counts of what differs, then the first few differences that matter most.
func describeChanges(older, newer diff.Side) []string {
	const most = 4
	d, err := diff.Compare(older, newer, 0)
	if err != nil {
		return []string{"The version before could not be compared."}
	}
	if d.Empty() {
		return []string{"The report is the same."}
	}
	lines := []string{d.Headline()}
	d.Cells, d.Prose, d.Files = nil, nil, nil
	for _, section := range d.Sections(0) {
		for _, line := range section.Lines[:min(len(section.Lines), most)] {
			lines = append(lines, line.String())
		}
	}
	return lines
}
