package rainfall

import (
	"pvreport/internal/core/phrase"
	"pvreport/internal/result/kind"
)

// TellFilledGaps says in the method note how many gaps were taken as dry, if any were.
func (s *Series) TellFilledGaps(env *kind.Env) {
	if s.filledGaps > 0 {
		env.Method("Gaps in the record of rain (%s) were taken as dry.", phrase.Count(s.filledGaps))
	}
}

// GraceSentence returns the sentence on a grace period that follows one on cleaning rain. It is empty for zero days.
func GraceSentence(days float64) phrase.Text {
	if days == 0 {
		return ""
	}
	return phrase.Fill("No dust gathers in the %s-day grace period that follows such rain.", phrase.Number(days))
}
