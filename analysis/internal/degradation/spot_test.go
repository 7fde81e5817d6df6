package degradation_test

import (
	"math"
	"testing"

	"pvreport/internal/studytest"
)

const swept = `
uncertainty: {instruments: {sensor: 5 %}}
module_types: {m: {pmax: 200, isc: 8, voc: 32, area: 1.25, alpha: 0.05, beta: -0.3, gamma: -0.4}}
datasets: {d: {path: s.csv, columns: {poa: {instrument: sensor}}}}
`

func TestSpotDegradationKeepsTheSign(t *testing.T) {
	// The Voc of A is 32 V × (0.925 + 0.045 × 323.15/298.15 × ln 0.5).
	r := studytest.Run(t, swept+analysis("spot-degradation", "data: d, by: [site, age]"), csvFile(
		"module,site,age,poa,cell_temperature,isc,voc,pmax", "A,dry,10,500,50,4.05,28.5181742867,81",
		"B,dry,10,1000,25,8,32,160", "C,wet,2,1000,25,8,32,204"))
	studytest.Near(t, "total", r.Number("a.modules", "pmax_loss", "module", "A"), 10, 1e-9)
	studytest.Near(t, "Voc", r.Number("a.modules", "voc_loss", "module", "A"), 0, 1e-9)
	studytest.Near(t, "fill factor", r.Number("a.modules", "fill_factor_loss_rate", "module", "A"), 1, 1e-9)
	studytest.Near(t, "a gain", r.Number("a.by_age", "pmax_loss_rate", "age", "2"), -1, 1e-9)
	studytest.Near(t, "group", r.Value("a.loss_rate.dry").X, 1.5, 1e-9)
	studytest.Near(t, "its u: scatter, and the sensor in full", r.Value("a.loss_rate.dry").U,
		math.Hypot(0.5, 5*0.85/10), 1e-6)
}

func TestUncertaintyOfSpotDegradation(t *testing.T) {
	const setup = `
module_types: {m: {pmax: 200, tolerance: 3 %, isc: 8, voc: 32}}
datasets: {d: {path: s.csv, time: day}}
`
	r := studytest.Run(t, setup+analysis("spot-degradation", "data: d, age: 5"), csvFile(
		"day,type,module,poa,isc,voc,pmax",
		"2024-05-03,m,A,1000,8,32,178",
		"2024-05-01,m,A,1000,8,32,180",
		"2024-05-02,m,A,1000,8,32,182",
		"2024-05-09,m,A,100,1,30,18"))
	// The relative errors of the mean power and of the nameplate, which is rectangular.
	scatter := 2 / math.Sqrt(3) / 180
	tolerance := 0.03 / math.Sqrt(3)
	combined := math.Hypot(scatter, tolerance)
	rate := r.Value("a.loss_rate")
	studytest.Near(t, "rate", rate.X, 2, 1e-9)
	studytest.Near(t, "u", rate.U, 90*combined/5, 1e-9)
	studytest.Near(t, "dof, after Welch and Satterthwaite", rate.Dof, 2*math.Pow(combined/scatter, 4), 1e-6)
	fillFactor := r.Table("a.modules").Column("fill_factor_loss").Estimates[0]
	studytest.Near(t, "u of the fill factor, which takes no tolerance", fillFactor.U, 90*scatter, 1e-9)
	checkFinding(t, r.Finding("a.loss_rate"), `estimated "loss_rate" &{2024-05-01 2024-05-03} 3/4`)
}

func TestGroupsOfSpotDegradation(t *testing.T) {
	r := studytest.Run(t, swept+analysis("spot-degradation", "data: d, by: height, age: 100"),
		csvFile("module,height,poa,pmax", "A,2.5,1000,180", "B,,1000,190", "C,1.5,1000,160"))
	for name, want := range map[string]float64{"2.5": 0.1, "(blank)": 0.05, "1.5": 0.2} {
		studytest.Near(t, name, r.Value("a.loss_rate."+name).X, want, 1e-9)
	}
	const want = "By height the yearly loss of power is {{ a.loss_rate.(blank) }} for (blank), " +
		"{{ a.loss_rate.1.5 }} for 1.5, {{ a.loss_rate.2.5 }} for 2.5."
	if got := r.Finding("a.groups").Text().String(); got != want {
		t.Errorf("the finding is %q", got)
	}
}

func TestSpotFaults(t *testing.T) {
	for _, c := range []struct{ want, header, row string }{
		{"age is not given", "poa,pmax", "900,150"},
		{"age is missing", "poa,pmax,age", "900,150,100.5"},
		{"no measured power", "poa,isc,age", "900,5,3"},
		{"not under module_types", "type,poa,pmax,age", "n,900,150,3"},
	} {
		studytest.Refused(t, c.want, swept+analysis("spot-degradation", "data: d"), csvFile(c.header, c.row))
	}
}
