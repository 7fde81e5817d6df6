package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pvreport/internal/core/parallel"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/read/layout"
	"pvreport/internal/result"
)

// audit is the account of one dataset. It rests only on the columns that every read has.
type audit struct {
	*Dataset
	*reading
	drops       []drop
	sensors     []sensor
	gaps        []gap
	step        float64 // seconds; 0 if the rows are no series of instants
	first, last float64 // instants
	nightly     bool    // the logger pauses every night
}

// drop is the lines that were left out for one reason.
type drop struct {
	dataset, name, reason string
	count                 int
	places                string
	warning               string // the remedy, if it deserves a warning
}

// Quality accounts for every line of the datasets that were read: kept, or left out and why.
// It also finds gaps, stuck sensors, implausible readings and a clock that disagrees with the sun.
func Quality(datasets []*Dataset) *result.Analysis {
	a := &result.Analysis{Name: "quality", Kind: "quality", Title: "Data quality"}
	var audits []*audit
	for _, d := range datasets {
		d.mu.Lock()
		if d.kept != nil {
			audits = append(audits, &audit{Dataset: d, reading: d.kept})
			a.Lineage.Inputs = append(a.Lineage.Inputs, d.Name)
			a.Lineage.Simulated = a.Lineage.Simulated || d.Options.Simulated
		}
		d.mu.Unlock()
	}
	parallel.Each(audits, func(_ int, one *audit) {
		one.countDrops()
		one.findGaps()
		one.checkSensors()
	})
	for _, one := range audits {
		a.Warnings = append(a.Warnings, phrase.TODOs(one.warnings())...)
	}
	if len(audits) > 0 {
		a.Tables = slices.DeleteFunc(qualityTables(audits), func(t *table.Table) bool { return t.Len() == 0 })
		summarise(a, audits)
	}
	return a
}

func (a *audit) channels() int { return max(1, len(a.Options.Channels)) }

// keptLines returns how many lines gave rows that count.
func (a *audit) keptLines() int { return a.len() / a.channels() }

// dropped returns the lines that were left out for the named reasons, or for any.
func (a *audit) dropped(names ...string) int {
	n := 0
	for _, d := range a.drops {
		if len(names) == 0 || slices.Contains(names, d.name) {
			n += d.count
		}
	}
	return n
}

// places lists the first few of count places: "a.csv:3, 4, b.csv:7 and 9 more".
func places(first []string, count int) string {
	const most = 5
	first = slices.Clone(first[:min(len(first), most)])
	for i := len(first) - 1; i > 0; i-- {
		first[i] = strings.TrimPrefix(first[i], first[i-1][:strings.LastIndex(first[i-1], ":")+1])
	}
	if count > len(first) {
		return fmt.Sprintf("%s and %d more", strings.Join(first, ", "), count-len(first))
	}
	return strings.Join(first, ", ")
}

// lines returns how many lines lie behind some raw rows, and where the first are.
func (a *audit) lines(rows []int, count int) (int, string) {
	count = (count + a.channels() - 1) / a.channels()
	return count, places(slices.Compact(table.Collect(rows, func(row int) string { return a.where(row).String() })), count)
}

func (a *audit) countDrops() {
	add := func(d drop) {
		d.dataset = a.Name
		if d.count > 0 {
			a.drops = append(a.drops, d)
		}
	}
	footer := "if they are data set footer_lines: 0, and if not give their number"
	if a.Options.FooterLines != nil {
		footer = ""
	}
	for kind, d := range []drop{
		layout.Blank:    {name: "not_data", reason: "blank"},
		layout.Comment:  {name: "not_data", reason: "a comment"},
		layout.Header:   {name: "not_data", reason: "the header again"},
		layout.Footer:   {name: "not_data", reason: "a note or total under the table", warning: footer},
		layout.CutShort: {name: "incomplete", reason: "cut short", warning: "complete or remove them"},
	} {
		var first []string
		for i, tally := range a.raw.Tallies {
			d.count += tally.Skipped[kind].Count
			for _, line := range tally.Skipped[kind].First {
				at := a.public(a.reading.plan.files[i].where(line))
				first = append(first, fmt.Sprintf("%s:%d", at.File, at.Line))
			}
		}
		d.places = places(first, d.count)
		add(d)
	}
	for i, d := range []drop{
		{name: "incomplete", reason: "without a time", warning: "give them their times"},
		{name: "duplicates", reason: "identical to an earlier row"},
		{name: "duplicates", reason: "not the " + a.Options.Duplicates + " row of its time"},
	} {
		rows := [...]*rowList{&a.account.untimed, &a.account.identical, &a.account.superseded}[i]
		d.count, d.places = a.lines(rows.First, rows.Count)
		add(d)
	}
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// summarise adds the totals, and the sentences about them.
func summarise(a *result.Analysis, audits []*audit) {
	total := func(name, label string, of func(*audit) int) (int, result.Markdown) {
		n := 0
		for _, one := range audits {
			n += of(one)
		}
		value := result.NewValue(table.Meta{Name: name, Label: phrase.TODO(label)}, uncertainty.Exact(float64(n)))
		value.Type, a.Values = table.Integer, append(a.Values, value)
		return n, result.Markdown("{{ quality." + name + " }}")
	}
	_, read := total("lines", "Lines read", func(a *audit) int { return a.keptLines() + a.dropped() })
	_, kept := total("kept", "Lines kept", (*audit).keptLines)
	drops, dropped := total("dropped", "Lines left out", func(a *audit) int { return a.dropped() })
	gaps, gapCount := total("gaps", "Gaps in the records", func(a *audit) int { return len(a.gaps) })
	stuck, stuckCount := total("stuck", "Spells with a stuck sensor", func(a *audit) int { return len(a.spells()) })
	sentence := result.Markdownf("All %s lines of data were kept.", read)
	if drops > 0 {
		sentence = result.Markdownf("Of %s lines under the headers, %s were kept and %s left out.", read, kept, dropped)
	}
	if slices.ContainsFunc(audits, func(a *audit) bool { return a.step > 0 }) {
		some := func(n int, cited result.Markdown, one, many string) result.Markdown {
			return cmp.Or(map[int]result.Markdown{0: "no " + result.Escape(one), 1: "one " + result.Escape(one)}[n], cited+" "+result.Escape(many))
		}
		sentence += result.Markdownf(" The records have %s and %s with a stuck sensor.", some(gaps, gapCount, "gap", "gaps"), some(stuck, stuckCount, "spell", "spells"))
		a.Method.Paragraphs = append(a.Method.Paragraphs, phrase.TODOMarkdown(string(result.Markdownf(
			"A gap is a step of more than %d times the usual one; the nightly pause of a logger that only runs by day is not one. "+
				"A sensor is stuck if it repeats one reading at least %d times over %d hours, or over %d days where that reading is one that it may rest at, such as zero. "+
				"Stuck and implausible readings are reported, not removed, and no gap is filled.", gapSteps, stuckReadings, stuckHours, restingDays))))
	}
	a.Findings = append(a.Findings, &result.Finding{Statement: phrase.TODOMarkdown(string(sentence))})
}
