package degradation_test

import (
	"testing"

	"pvreport/internal/studytest"
)

func inspect(keys string) string { return "datasets: {d: s.csv}\n" + analysis("inspection", keys) }

func TestChecklist(t *testing.T) {
	r := studytest.Run(t, inspect("data: d, by: site, defects: [cracks, bubbles]"),
		csvFile("site,cracks,bubbles", "a,Yes,0", "a,no,3", "a,,0", "a,x,0", "b,no,"))
	cracks := r.Number("a", "share", "site", "a", "defect", "Cracks")
	studytest.Near(t, "an empty cell was not inspected", cracks, 200.0/3, 1e-9)
	studytest.Near(t, "a count", r.Number("a", "share", "defect", "Bubbles"), 25, 1e-9)
	checkFinding(t, r.Finding("a.defects"), `detected "" <nil> 0/0`)
	if got := r.Statements("a"); got != "No defect was more common than Cracks (a), seen on 2 of 3 modules." {
		t.Errorf("the finding is %q", got)
	}
}

// The intervals are SciPy's quantiles of the beta distribution.
func TestTallies(t *testing.T) {
	const header = "defect,affected,inspected"
	r := studytest.Run(t, inspect("data: d"), csvFile(header, "browning,3,10", "cracks,0,12", "browning,4,9"))
	shares := r.Table("a").Column("share").Estimates
	studytest.Near(t, "share", shares[0].X, 700.0/19, 1e-9)
	studytest.Near(t, "lo", shares[0].Lo, 18.2, 0.2)
	studytest.Near(t, "hi", shares[0].Hi, 59.1, 0.2)
	studytest.Near(t, "lo of none", shares[1].Lo, 0, 0)
	studytest.Near(t, "hi of none", shares[1].Hi, 18.5, 0.2)

	r = studytest.Run(t, inspect("data: d"), csvFile(header, "cracks,0,12"))
	checkFinding(t, r.Finding("a.defects"), `not-detected "" <nil> 0/0`)
}

func TestInspectionFaults(t *testing.T) {
	const header = "defect,affected,inspected"
	for _, row := range []string{"cracks,5,4", "cracks,-1,4", "cracks,1.5,4", "cracks,,4", "cracks,1,10000001"} {
		studytest.Refused(t, "is not a tally", inspect("data: d"), csvFile(header, row))
	}
	studytest.Refused(t, "gives 0 tallies, and there must be 1 to 500", inspect("data: d"), csvFile(header, "a,0,0"))
	studytest.Refused(t, "not yes, no or a count", inspect("data: d, defects: a"), csvFile("id,a", "1,perhaps"))
}
