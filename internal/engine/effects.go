package engine

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/words"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/result"
)

// weighFlagged runs again, with every flagged reading, the analyses that left some out and those that build on them.
// Each gets the effects on its main results, and a finding that the readings would have moved gets a caveat.
func (n *Engine) weighFlagged(ctx context.Context, screened *result.Set) {
	reasons := map[*recipe.Step]table.Flags{}
	for _, step := range n.recipe.Steps {
		reasons[step] = flagsLeftOut(step, screened, reasons)
	}
	again := n.runSteps(func(step *recipe.Step, earlier *result.Set) (*result.Analysis, error) {
		if reasons[step] == 0 || step.Name == recipe.Published {
			return screened.Analysis(step.Name), nil
		}
		return n.analyse(ctx, step, earlier, true)
	})
	for step, job := range again {
		if a := screened.Analysis(step.Name); job.result != a {
			addEffects(a, job.result, reasons[step])
		}
	}
}

// flagsLeftOut returns the flags for which an analysis, or any before it, left readings out. Known spares repeated
// work.
func flagsLeftOut(step *recipe.Step, set *result.Set, known map[*recipe.Step]table.Flags) table.Flags {
	flags, isKnown := known[step]
	if isKnown {
		return flags
	}
	for _, left := range set.Analysis(step.Name).Lineage.LeftOut {
		flags |= left.Flag
	}
	for _, before := range step.After {
		flags |= flagsLeftOut(before, set, known)
	}
	known[step] = flags
	return flags
}

// addEffects sets each value that a finding quotes beside its counterpart in the run with the flagged readings.
// That run is nil if it failed, as it may on fill values.
func addEffects(a, withFlagged *result.Analysis, reasons table.Flags) {
	for _, finding := range a.Findings {
		var largest *result.Effect
		for _, name := range finding.Statement.Values() {
			effect, differs := effectOn(strings.TrimPrefix(name, a.Name+"."), a, withFlagged)
			isSame := func(e result.Effect) bool { return e.Value == effect.Value }
			if !differs || slices.ContainsFunc(a.Effects, isSame) {
				continue
			}
			a.Effects = append(a.Effects, effect)
			if weightOf(effect) > 1 && (largest == nil || weightOf(effect) > weightOf(*largest)) {
				largest = &effect
			}
		}
		if largest != nil {
			addCaveat(finding, *largest, reasons)
			reasons = 0 // they are told once
		}
	}
}

func effectOn(name string, a, withFlagged *result.Analysis) (effect result.Effect, differs bool) {
	named := func(v *result.Value) bool { return v.Name == name }
	own := slices.IndexFunc(a.Values, named)
	if own < 0 || a.Values[own].Live().IsMissing() || a.Values[own].Type > table.Integer {
		return effect, false
	}
	effect = result.Effect{Value: a.Values[own], WithFlagged: math.NaN()}
	if withFlagged != nil {
		if other := slices.IndexFunc(withFlagged.Values, named); other >= 0 {
			effect.WithFlagged = withFlagged.Values[other].Live().X
		}
	}
	return effect, effect.WithFlagged != effect.Value.Live().X
}

// weightOf returns the size of an effect in units of what a reader would notice: half the standard uncertainty,
// and at least 0.2 % of the value. It is NaN if the value could not be computed with the flagged readings.
func weightOf(e result.Effect) float64 {
	v := e.Value.Live()
	return math.Abs(e.WithFlagged-v.X) / max(v.U()/2, 0.002*math.Abs(v.X))
}

func addCaveat(finding *result.Finding, e result.Effect, reasons table.Flags) {
	const digits = 4
	with := phrase.Digits(e.WithFlagged, digits).In(e.Value.Unit)
	labels := phrase.Join(", ", table.Collect(reasons.Each(), table.Flags.Label)...)
	template := phrase.Text("Flagged readings were left out (%[3]s); with them, “%[1]s” comes to %[2]s.")
	if reasons == 0 {
		template = "With the flagged readings, “%s” comes to %s."
	}
	finding.But("flagged-left-out", template, e.Value.Title(), with, labels)
}

// withFlags adds to the fault of an analysis the flags for which it had left readings out, since they may be the cause.
func (n *Engine) withFlags(err error, step *recipe.Step, a *result.Analysis) error {
	if len(a.Lineage.LeftOut) == 0 {
		return err
	}
	var faults diag.List
	faults.Add(step.Raw.Span(), err)
	flagged := a.Flagged
	for _, d := range n.datasets {
		if account := d.Account(); account != nil {
			flagged = append(flagged, account.Flagged...)
		}
	}
	reasons := table.Collect(a.Lineage.LeftOut, func(left result.LeftOut) string {
		reason := fmt.Sprintf("%d of %s as %s", left.Readings, left.Column, left.Flag.Code())
		for _, f := range flagged {
			if f.Dataset == left.Dataset && f.Column == left.Column && f.Flag == left.Flag && f.FirstAt != "" {
				return strings.TrimSpace(reason + " (first at " + f.FirstAt + ") " +
					"" + strings.Join(phrase.Strings(f.Remarks), " "))
			}
		}
		return reason
	})
	faults.Addf(faults[0].Span, "this analysis had left out flagged readings: %s", words.Some(reasons)).
		Hintf("mend those readings, their unit or their clock, or accept the flag under screening")
	return faults.Err()
}
