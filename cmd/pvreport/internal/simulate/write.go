package simulate

import (
	"cmp"
	"compress/gzip"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"text/template"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
)

// Write puts the logs in dir/data, with a recipe that builds them, the truth and a note beside them,
// and a dust sample in dir/dust.
// The folder must be new or empty. If it fails, it leaves nothing of its own behind.
func (s *Station) Write(ctx context.Context, dir string) (err error) {
	if entries, _ := os.ReadDir(dir); len(entries) > 0 {
		return fmt.Errorf("%s is not empty; name a new folder", dir)
	}
	out := &folder{dir: dir}
	defer func() { err = out.close(err) }()
	for _, name := range subfolders {
		if err := os.MkdirAll(filepath.Join(dir, name), 0o755); err != nil {
			return err
		}
	}
	var recipe strings.Builder
	if err := recipeTemplate.Execute(&recipe, s.recipe()); err != nil {
		return err
	}
	for _, file := range []struct{ name, text string }{
		{"README.md", fmt.Sprintf(note, s.Command())},
		{"recipe.yaml", recipe.String()},
		{"truth-soiling.csv", s.truthOfSoiling()},
		{"truth-instruments.csv", s.truthOfInstruments()},
		{"dust/README.md", fmt.Sprintf(dustNote, medianDiameter, geometricSD)},
		{"dust/particles.csv", s.particles()},
		{"dust/elements.csv", s.spots()},
	} {
		if _, err := out.create(file.name, file.text); err != nil {
			return err
		}
	}
	return s.writeLogs(ctx, out)
}

// writeLogs makes a few days at a time, in parallel, and writes them in order.
func (s *Station) writeLogs(ctx context.Context, out *folder) error {
	const batch = 16
	logs := loggers()
	when := s.schedule()
	files := make([]io.Writer, len(logs))
	for i, log := range logs {
		var err error
		files[i], err = out.create("data/"+log.name+s.extension(), s.header(log, when))
		if err != nil {
			return err
		}
	}
	rows := make([]line, batch*len(logs))
	for first := 0; first < s.Days; first += batch {
		days := min(batch, s.Days-first)
		err := parallel.For(ctx, days, func(i int) error {
			s.dayRows(rows[i*len(logs):], logs, first+i, when)
			return nil
		})
		for i := 0; i < days*len(logs) && err == nil; i++ {
			_, err = files[i%len(logs)].Write(rows[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// dayRows replaces the rows of each logger by those of a day.
func (s *Station) dayRows(rows []line, logs []logger, n int, when schedule) {
	atSweeps := s.weather(n, when.sweeps)
	for i, log := range logs {
		rows[i] = rows[i][:0]
		if len(log.modules) == 0 {
			s.weatherRows(&rows[i], n, s.weather(n, when.weather))
		} else {
			s.sweepRows(&rows[i], log, n, atSweeps, when.voltages)
		}
	}
}

func (o Options) extension() string {
	if o.Compact {
		return ".csv.gz"
	}
	return ".csv"
}

var subfolders = []string{"data", "dust"}

// folder keeps the files that are being written.
type folder struct {
	dir   string
	paths []string
	open  []io.Closer // in the order in which they must be closed
}

// create starts a new file with some text.
func (f *folder) create(name, text string) (io.Writer, error) {
	path := filepath.Join(f.dir, name)
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return nil, err
	}
	var w io.Writer = file
	if strings.HasSuffix(name, ".gz") {
		packed, _ := gzip.NewWriterLevel(file, gzip.BestCompression)
		w = packed
		f.open = append(f.open, packed)
	}
	f.paths = append(f.paths, path)
	f.open = append(f.open, file)
	_, err = io.WriteString(w, text)
	return w, err
}

// close closes the files, and removes them if that or anything before it failed.
func (f *folder) close(err error) error {
	err = cmp.Or(err, errors.Join(table.Collect(f.open, io.Closer.Close)...))
	if err != nil {
		for _, path := range f.paths {
			os.Remove(path)
		}
		for _, name := range subfolders {
			os.Remove(filepath.Join(f.dir, name))
		}
	}
	return err
}

func (s *Station) truthOfSoiling() string {
	text := []byte("date,pairing,soiling_ratio,soiled,clean,rain_mm\n")
	for n, d := range s.days {
		for _, p := range pairings {
			soiled := s.Kept(p.Soiled, n)
			clean := s.Kept(p.Clean, n)
			text = fmt.Appendf(text, "%s,%s,%.6f,%.6f,%.6f,%.1f\n",
				s.date(n), p.Name, soiled/clean, soiled, clean, d.rain)
		}
	}
	return string(text)
}

func (s *Station) truthOfInstruments() string {
	text := []byte("module,current_ratio,load_gain,thermometer_offset_k,pyranometer_gain\n")
	for _, m := range s.modules {
		text = fmt.Appendf(text, "%s,%.5f,%.5f,%.3f,%.5f\n", m.id, m.size, m.gain, m.offset, s.pyranometer)
	}
	return string(text)
}

const note = `# Simulated station logs

Nothing in this folder was measured. It was made by

    %s

| File | Holds |
|---|---|
| data/ | The simulated logs, in the layout of the loggers at Kalkbult |
| recipe.yaml | A recipe for them: run pvreport build on this folder |
| truth-soiling.csv | For each day and pairing, the power of each side at 12:25 ` +
	`as a share of its power when clean, and their ratio |
| truth-instruments.csv | Each module's current against the datasheet's, and the errors of the instruments |
`

var (
	//go:embed recipe.yaml.tmpl
	recipeText     string
	recipeFuncs    = template.FuncMap{"join": strings.Join}
	recipeTemplate = template.Must(template.New("recipe").Funcs(recipeFuncs).Parse(recipeText))
)

// recipeData is what the recipe's template is filled from.
type recipeData struct {
	Options
	Extension    string
	Technologies []*technology
	Groups       []group
	Pairings     []pairing
	Washes       []civil.Date // none where they are daily, since the clean side is then always clean
}

func (s *Station) recipe() recipeData {
	data := recipeData{
		Options:      s.Options,
		Extension:    s.extension(),
		Technologies: []*technology{poly, cdte},
		Groups:       groups,
		Pairings:     pairings,
	}
	for n, d := range s.days {
		if d.washed && n > 0 && s.WashEvery > 1 {
			data.Washes = append(data.Washes, s.date(n))
		}
	}
	return data
}
