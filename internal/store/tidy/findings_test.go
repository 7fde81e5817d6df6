package tidy_test

import (
	"encoding/json"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/store/tidy"
)

func TestFindingsAreWrittenAsCodes(t *testing.T) {
	loss := result.NewValue(table.Meta{Name: "loss"}, uncertainty.Exact(-2))
	found := &result.Finding{Name: "mean", Conclusion: result.Conclusion{Verdict: result.Detected}, Statement: "Words."}
	found.About(loss).Over(civil.NewDate(2016, 5, 11), civil.NewDate(2016, 6, 1)).RestsOn(3, 4).But("drift", "More.")
	twin := &result.Finding{Name: "mean", Conclusion: result.Conclusion{Verdict: result.NoData}}
	set := &result.Set{Analyses: []*result.Analysis{{Name: "pair", Findings: []*result.Finding{found, twin}}}}

	got, err := json.Marshal(tidy.Collect(set, "linear", 0.95).Findings)
	const want = `{"pair.mean":{"verdict":"detected","direction":"negative","quantity":"pair.loss",` +
		`"from":"2016-05-11","to":"2016-06-01","share":0.75,"caveats":["drift"]},"pair.mean (2)":{"verdict":"no-data"}}`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
}
