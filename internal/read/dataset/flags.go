package dataset

import (
	"cmp"
	"slices"

	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/load"
	"pvreport/internal/read/records"
)

// setFlags screens columns that have just been read. Those of every read come first, and are held against each other;
// any other is screened alone, so that its flags do not depend on which analysis asked for what.
func (r *rowSet) setFlags(d *Dataset, fresh []*column) {
	var together []*column
	for _, c := range fresh {
		r.columns[c].Dataset = d.Name
		r.columns[c].LoggedAs = c.Name
		if c.base {
			together = append(together, c)
		}
	}
	r.screenTogether(d, together)
	for _, c := range fresh {
		if !c.base && c.of == nil {
			r.screenTogether(d, []*column{c})
		}
	}
}

func (r *rowSet) screenTogether(d *Dataset, columns []*column) {
	if len(columns) == 0 {
		return
	}
	screened := slices.Clone(columns)
	for _, key := range []*column{r.plan.time, r.plan.module, r.plan.system} {
		if key != nil && !slices.Contains(screened, key) {
			screened = append(screened, key)
		}
	}
	t := &table.Table{Name: d.Name, Origin: r.origin}
	t.Columns = table.Collect(screened, func(c *column) *table.Column { return r.columns[c] })
	log := records.New(t, r.timing(), d.setup)
	log.Converted = map[string]unit.Conversion{}
	for _, c := range columns {
		log.Converted[c.Name] = r.plan.conversionOf(c)
	}
	r.flagged = append(r.flagged, log.Screen()...)
	for i, c := range columns {
		r.columns[c] = log.Table.Columns[i]
	}
}

// conversionOf returns how the first file's numbers become those of a column.
func (p *plan) conversionOf(c *column) unit.Conversion {
	f := p.files[0]
	if own := p.sampleOf(c); own != nil && c.field.Type == load.Number {
		if conversion, _ := f.conversion(c, own, f.Values); conversion != nil { // a fault was told as the file was read
			return *conversion
		}
	}
	return unit.Conversion{Scale: 1}
}

// flaggedInOrder returns what is flagged in the order of the columns, whichever was read first.
func (r *rowSet) flaggedInOrder() []records.Flagged {
	place := func(f records.Flagged) int { return slices.Index(r.plan.columns, r.plan.byName[f.Column]) }
	return slices.SortedStableFunc(slices.Values(r.flagged), func(a, b records.Flagged) int {
		return cmp.Or(place(a)-place(b), cmp.Compare(a.Flag, b.Flag))
	})
}
