package tidy

import (
	"strconv"

	"pvreport/internal/core/table"
	"pvreport/internal/result"
)

// Finding is a finding's codes, with no words.
type Finding struct {
	Verdict   result.Verdict   `json:"verdict"`
	Direction result.Direction `json:"direction,omitempty"`
	Quantity  string           `json:"quantity,omitempty"` // a name among the values
	From      string           `json:"from,omitempty"`
	To        string           `json:"to,omitempty"`
	Share     *float64         `json:"share,omitempty"` // of the data, that it rests on
	Caveats   []string         `json:"caveats,omitempty"`
}

// Code returns the verdict with its direction, as a table's column of codes has it.
func (f Finding) Code() string {
	return result.Conclusion{Verdict: f.Verdict, Direction: f.Direction}.Code()
}

// addFindings adds an analysis's findings by name. Where the user's names make two alike, the later gets a number.
func addFindings(all map[string]Finding, a *result.Analysis) {
	seen := map[string]int{}
	for _, f := range a.Findings {
		name := a.Name + "." + f.Name
		seen[name]++
		if seen[name] > 1 {
			name += " (" + strconv.Itoa(seen[name]) + ")"
		}
		all[name] = findingOf(a, f)
	}
}

func findingOf(a *result.Analysis, f *result.Finding) Finding {
	finding := Finding{
		Verdict:   f.Verdict,
		Direction: f.Direction,
		Share:     number(float64(f.Used) / float64(f.Of)),
		Caveats:   table.Collect(f.Caveats, func(c result.Caveat) string { return c.Code }),
	}
	if f.Quantity != "" {
		finding.Quantity = a.Name + "." + f.Quantity
	}
	if f.Period != nil {
		finding.From = f.Period.From.String()
		finding.To = f.Period.To.String()
	}
	return finding
}
