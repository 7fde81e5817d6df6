package recipes_test

import (
	"testing"

	"pvreport/internal/studytest"
)

// The expected values come from a separate recomputation of the thesis's tables by the standard methods.
func TestKenya2023(t *testing.T) {
	r := studytest.RunPath(t, "kenya-2023")
	for name, want := range map[string]float64{
		"power_12.slope.irradiance": 2.6968137, "power_12.slope.wind_speed": 71.112829,
		"power_12.intercept": -3393.4684,
		"power_12.r2":        0.96157152, "power_12.mae": 116.98641, "power_12.rmse": 159.67082,
		"power_240.slope.air_temperature": 453.31331, "power_240.r2": 0.75558904, "power_240.mape": 7.2497238,
		"physical.fitted_share": 8.103468, "physical.heat_slope": -22.935669, "physical.light_slope": 12.745522,

		"money_range.npv": -355.12175,

		"money.npv": 15234.13, "money.irr": 8.2918, "money.discounted_payback": 12.0889, "money.simple_payback": 9.2987,
		"money.lcoe":       0.189059,
		"money_stated.npv": 5804.59, "money_stated.irr": 5.7837, "money_stated.discounted_payback": 15.8279,
		"money_stated.lcoe": 0.216807,
		"money_1.npv":       14714.58, "money_2.irr": 8.1728, "money_3.discounted_payback": 12.6552,
		"money_4.lcoe": 0.198095,

		"soiling.soiling_ratio.m-Si": 1.013391, "soiling.soiling_ratio.p-Si": 0.920572, "soiling.loss.a-Si": 8.7092,

		"wear.loss_rate.Amerisolar": 2.402038, "wear.loss_rate.Grundfos": -2.185133, "wear.loss_rate.Jinko": 3.503614,
		"wear.loss_rate.Schott": 0.117442,
		"age_model.a":           5.6742612, "age_model.b": -0.26667593, "age_model.r2_log": 0.887969,
	} {
		studytest.Near(t, name, r.Value(name).X/want, 1, 1e-5)
	}
	for _, c := range []struct {
		table, column string
		where         []string
		want          float64
	}{
		{"yields.yearly", "performance_ratio", []string{"system", "1", "year", "2015"}, 0.685082},
		{"yields.yearly", "performance_ratio", []string{"system", "3", "year", "2018"}, 0.60796},
		{"yields.variability", "sd", []string{"system", "1", "indicator", "Energy (kWh)"}, 1160.451},
		{"yields.variability", "cv", []string{"system", "3", "indicator", "Mean monthly PR"}, 6.91874},
		{"spread", "yf", []string{"system", "2", "row", "sigma"}, 0.141460},
		{"spread", "efficiency", []string{"system", "4", "row", "cov_pct"}, 5.33058},
		{"soiling", "soiled", []string{"group", "m-Si", "parameter", "Isc (A)"}, 5.259272},
		{"soiling", "clean", []string{"group", "a-Si", "parameter", "Efficiency (%)"}, 5.171111},
		{"wear.by_make", "isc_loss_rate", []string{"make", "Jinko"}, 1.638760},
		{"wear.by_make", "voc_loss_rate", []string{"make", "Schott"}, -0.250421}, // pandas, with δ = 0.045
		{"fill_factor", "loss_rate", []string{"make", "Grundfos"}, -0.500911},
		{"fill_factor", "loss_rate", []string{"make", "Jinko"}, 2.041667},
		{"years", "power", []string{"system", "3", "year", "2019"}, 5.112831},
		// Table 7.1 of the thesis, in failures per million hours.
		{"failure_rates", "SDU", []string{"part", "charge controller"}, 92.1},
		{"failure_rates", "SPU", []string{"part", "inverter"}, 0.537},
		{"failure_rates", "SGT", []string{"part", "module"}, 3.71},
		{"failure_rates", "SPG", []string{"part", "main transformer"}, 9.132},
		{"life.yearly", "reliability", []string{"system", "sdu", "year", "25"}, 5.8774e-8},
		{"life.yearly", "reliability", []string{"system", "spu", "year", "10"}, 0.227683},
		{"life.yearly", "reliability", []string{"system", "sgt", "year", "25"}, 0.000592619},
		{"life.yearly", "reliability", []string{"system", "spg", "year", "10"}, 0.753278},
	} {
		studytest.Near(t, c.table+"."+c.column, r.Number(c.table, c.column, c.where...)/c.want, 1, 1e-5)
	}
	// A grid over the ranges of price and maintenance has a positive value at 48.4 % of its points.
	studytest.Near(t, "chance of a gain", r.Value("money_range.chance_positive").X, 48.4, 1.5)
	// The two that remain are facts of the data: monthly horizontal irradiation, and sweeps that repeat.
	for _, a := range r.Analyses {
		if want := map[string]int{"yields": 1, "soiling": 1}[a.Name]; len(a.Warnings) != want {
			t.Errorf("%s warns %q", a.Name, a.Warnings)
		}
	}
	for _, check := range r.Analysis("published").Tables {
		if verdicts, notes := check.Column("verdict"), check.Column("note"); verdicts != nil {
			for row := range check.Len() {
				verdict := verdicts.Text(row)
				if verdict == "not computed" || verdict == "differs" && notes.Text(row) == "" {
					t.Errorf("%s, row %d: %s, with no reason", check.Name, row+1, verdict)
				}
			}
		}
	}
}
