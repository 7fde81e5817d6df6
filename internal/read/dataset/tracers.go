package dataset

import (
	"bytes"
	"io"
	"path"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/charset"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/preamble"
	"pvreport/internal/read/scan"
	"pvreport/internal/read/source"
	"pvreport/internal/read/tracer"
)

// Tracer is the layout of a file of sweeps that is no plain table.
const Tracer = "tracer"

// The limits of a tracer's file, which is held in memory.
const (
	mostTracerBytes  = 16 << 20
	mostTracerSheets = 100
)

// readAsTracer makes a file give the table of its sweeps in place of its own text. The folder is that of all files.
func (d *Dataset) readAsTracer(f *file, folder string) error {
	name := strings.TrimPrefix(f.Name, folder)
	name = inputs.Public(strings.TrimSuffix(name, path.Ext(name)))
	sweeps, form, err := d.findSweeps(f)
	if err != nil {
		return err
	}
	if len(sweeps) == 0 {
		return diag.Errorf(f.where(0), "no sweep was found").
			Hintf("a sweep is five or more points under or beside names such as V and I; or remove layout")
	}
	_, lines := tracer.Table(name, sweeps)
	f.hasCurves = slices.ContainsFunc(sweeps, func(s tracer.Sweep) bool {
		return tracer.IsCurve(s.Voltage.Numbers, s.Current.Numbers)
	})
	f.open = func() (*source.Stream, error) { // anew each time, since a year of files would not fit in memory
		sweeps, _, err := d.findSweeps(f)
		if err != nil {
			return nil, err
		}
		text, _ := tracer.Table(name, sweeps)
		stream := source.OfText(text)
		stream.Form = form
		stream.Unpacked = int64(len(text))
		return stream, nil
	}
	f.where = func(line int) diag.Span {
		if row := line - 2; 0 <= row && row < len(lines) {
			return diag.Span{File: f.Name, Line: lines[row]}
		}
		return diag.Span{File: f.Name}
	}
	return nil
}

// findSweeps returns those of a text, of the sheet that the recipe names, or else of all sheets.
func (d *Dataset) findSweeps(f *file) (sweeps []tracer.Sweep, form source.Form, err error) {
	sweeps, form, err = d.sweepsOfSheet(f, d.Options.Sheet)
	if err != nil || d.Options.Sheet != "" || len(form.Sheets) < 2 {
		return sweeps, form, err
	}
	if len(form.Sheets) > mostTracerSheets {
		return nil, form,
			diag.Errorf(f.where(0), "the workbook has more than the limit of %d sheets", mostTracerSheets).
				Hintf("name one with the key sheet")
	}
	sweeps = nil
	for _, sheet := range form.Sheets {
		own, ownForm, err := d.sweepsOfSheet(f, sheet)
		if err != nil {
			return nil, form, err
		}
		for i := range own {
			own[i].Label = strings.TrimSpace(sheet + " " + own[i].Label)
		}
		if sweeps == nil {
			form = ownForm
		}
		sweeps = append(sweeps, own...)
	}
	return sweeps, form, nil
}

func (d *Dataset) sweepsOfSheet(f *file, sheet string) ([]tracer.Sweep, source.Form, error) {
	stream, err := source.Open(d.files, f.Name, source.Choices{Encoding: d.Options.Encoding, Sheet: sheet})
	if err != nil {
		return nil, source.Form{}, err
	}
	defer stream.Close()
	text, err := io.ReadAll(io.LimitReader(stream, mostTracerBytes+1))
	if len(text) > mostTracerBytes {
		return nil, stream.Form, diag.Errorf(f.where(0), "a tracer's file may hold up to %d MiB", mostTracerBytes>>20).
			Hintf("part it, or write it as a table with a row for each point")
	}
	if err == nil {
		err = stream.Finish()
	}
	if err != nil {
		return nil, stream.Form, source.Explain(f.Name, err)
	}
	text, _, _ = scan.Fill(bytes.NewReader(text), nil, len(text)+1) // for its line ends
	text, _, _ = charset.Repair(text)
	return tracer.Find(preamble.Split(text)), stream.Form, nil
}

// sharedFolder returns the longest start, up to a slash, that the names of all files have.
func sharedFolder(files []*file) string {
	folder, _ := path.Split(files[0].Name)
	for _, f := range files {
		for !strings.HasPrefix(f.Name, folder) {
			folder, _ = path.Split(strings.TrimSuffix(folder, "/"))
		}
	}
	return folder
}

// MayBeOfTracer reports whether a file is something else than a plain table with one voltage and one current.
func (s Structure) MayBeOfTracer() bool {
	const largestTried = 4 << 20
	currents := 0
	isMixed := false
	for _, c := range s.Layout.Columns {
		if cell.IsList([]byte(c.Example)) {
			return false
		}
		isMixed = isMixed || !c.Pure
		if tracer.IsCurrent(c.Bare, c.Unit) && c.Kind == cell.Numeric {
			currents++
		}
	}
	isPlain := s.Layout.HeaderLine == 1 && currents == 1 && !isMixed && len(s.Form.Sheets) < 2
	return !isPlain && s.Form.Size <= largestTried
}
