package degradation

import (
	"slices"

	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/analysis/internal/shared/dailyindex"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// findLevels returns the steps and dips of an index that stand: those that the recipe states, and those that are found
// and that it does not overrule. A run that uses flagged readings has none.
func findLevels(env *kind.Env, index *dailyindex.Index) lossrate.Levels {
	if env.UsesFlagged {
		return lossrate.Levels{}
	}
	log := env.Log(index.Screened)
	stated := log.StatedSteps(index.Column)
	levels := lossrate.FindLevels(index.Days, stated)
	isOverruled := func(step lossrate.Step) bool {
		return !slices.Contains(stated, step.Date) && !log.FlagStep(index.Column, step.Date, step.Factor)
	}
	levels.Steps = slices.DeleteFunc(levels.Steps, isOverruled)
	levels.Dips = slices.DeleteFunc(levels.Dips, func(dip lossrate.Dip) bool {
		return isOverruled(dip.Step) || isOverruled(lossrate.Step{Date: dip.End, Factor: 1 / dip.Factor})
	})
	if levels.Chance > 0 && log.AcceptsStep(index.Column, levels.Doubtful.Date) {
		levels.Chance = 0
	}
	env.Flagged(log.Flagged())
	return levels
}

// withoutDips returns the days outside every dip.
func withoutDips(days []perfindex.Day, levels lossrate.Levels) []perfindex.Day {
	for _, dip := range levels.Dips {
		days = dip.Without(days)
	}
	return days
}

// countLeftOut notes the pairs that span a step, and the days within a dip.
func (t *trend) countLeftOut(env *kind.Env) {
	inDips := len(t.index.Days) - len(t.days)
	spanning := len(t.pairing.Spanning)
	if inDips+spanning == 0 {
		return
	}
	env.Filtered("days at another level for a while", inDips, len(t.days))
	env.Filtered("pairs of days that span a step", spanning, len(t.pairing.Pairs))
	screened := t.index.Screened
	env.LeftOut(result.LeftOutOf(screened, screened.Column(t.index.Column), table.Step, inDips+spanning))
}
