package plant

import (
	"cmp"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// withWholeYears returns a table of years in which no part year passes for a whole one. It knows them by the columns
// that a performance analysis gives. A first or last year with under 90 % of its daylight is left out, since the
// plant may not have stood then. Any other takes its filled energy, and one that has none is refused.
func withWholeYears(env *kind.Env, t *table.Table, at diag.Span) (*table.Table, error) {
	shares := cmp.Or(t.Column(meteredDaylightName), t.Column(coverageMeta.Name))
	if shares == nil || !shares.IsNumeric() {
		return t, nil
	}
	energy, _ := t.NeedNumbers("energy", "kWh", at)
	filled, _ := t.NeedNumbers(filledEnergyName, "kWh", at) // nil if there is no such column
	var rows []int
	var energies []uncertainty.Value
	for row := range t.Len() {
		share := shares.Numbers[row]
		year, percent := yearName(t, row), phrase.Decimals(share, 0).In("%")
		whole := energy.Value(row)
		switch isEnd := row == 0 || row == t.Len()-1; {
		case !(share < wholeForSums):
		case isEnd && share < wholeForMeans:
			env.Caution("part-year", "The year %s has data for only %s of it, and is left out.", year, percent)
			continue
		case filled != nil && !filled.IsMissing(row):
			env.Caution("filled-year", "The year %s has data for only %s of it, so its energy is an estimate "+
				"with the gaps filled.", year, percent)
			whole = filled.Value(row)
		default:
			return nil, diag.Errorf(t.Where(row, at),
				"the year %s has data for only %s of it, too little to stand for it", year,
				percent).
				Hintf("leave it out with keep, or pass on the column %s of the performance analysis", filledEnergyName)
		}
		available := t.Column("availability")
		if available != nil && available.IsNumeric() && available.At(row) < wholeForMeans {
			env.Caution("low-availability", "In the year %s the plant gave power in only %s of the daylight, "+
				"and that energy is taken as it stands.", year, phrase.Decimals(available.At(row), 0).In("%"))
		}
		rows = append(rows, row)
		energies = append(energies, whole)
	}
	if len(rows) == 0 && t.Len() > 0 {
		return nil, diag.Errorf(at, "%q has no whole year", t.Name).
			Hintf("state a year's energy with the key energy instead")
	}
	env.Filtered("part of a year", t.Len()-len(rows), len(rows))
	return t.Take(rows).With(table.Values(energy.Meta, energies)), nil
}

func yearName(t *table.Table, row int) phrase.Text {
	if year := t.Column("year"); year != nil {
		return phrase.Fill("%s in %s", year.Phrase(row), phrase.Verbatim(t.Name))
	}
	return phrase.Fill("in row %s of %s", phrase.Count(row+1), phrase.Verbatim(t.Name))
}
