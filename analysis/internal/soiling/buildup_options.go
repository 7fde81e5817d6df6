package soiling

import (
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// The outputs of every model of how dust builds up: kimber and hsu.
var (
	buildupTables = []kind.Output{
		{Name: "monthly", Doc: "The mean soiling ratio and the rain of each month."},
		{Name: "daily", Doc: "The same for each date."},
		{Name: "series", Doc: "The soiling ratio of each row."},
		{Name: "calibration", Doc: "The measured and the fitted ratio of each date.", When: "with `calibrate`"},
		{Name: "thresholds", Doc: "The fit at each threshold tried.", When: "with `calibrate`"},
	}
	buildupValues = []kind.Output{
		{Name: "mean", Doc: "The mean soiling ratio over time."},
		{Name: "min", Doc: "The lowest."},
		{Name: "last", Doc: "That of the last row."},
		{Name: "threshold", Doc: "The rain that cleans, as given or as chosen."},
		{Name: "rmse", Doc: "The root mean square residual of the calibration.", When: "with `calibrate`"},
	}
	buildupFigures  = []kind.Output{{Name: "daily", Doc: "The daily soiling ratio and rain, with any measured ratio."}}
	buildupFindings = []kind.Output{
		{Name: "ratio", Doc: "The mean and the lowest modelled ratio."},
		{Name: "calibration", Doc: "Whether the fit detects soiling.", When: "with `calibrate`"},
	}
)

// buildupOptions are the keys that every such model has.
type buildupOptions struct {
	Data      spec.Ref                   `yaml:"data,required" doc:"The weather."`
	Washes    []civil.Date               `yaml:"washes" doc:"Dates on which the modules were washed, before the day's first row."`
	FillGaps  bool                       `yaml:"fill_gaps" doc:"Takes gaps as dry, with the mean dust. Otherwise the ratio is blank from a gap until the next cleaning."`
	Calibrate *buildupCalibrationOptions `yaml:"calibrate" doc:"Fits the model to a measured soiling ratio."`
}

type buildupCalibrationOptions struct {
	spec.Place
	Data       spec.Ref  `yaml:"data,short,required" doc:"A table with date (or time) and soiling_ratio, such as the table daily of a soiling analysis."`
	Pairing    spec.Text `yaml:"pairing" doc:"The pairing to fit, if the table has several."`
	Thresholds []float64 `yaml:"thresholds" unit:"mm" above:"0" doc:"Thresholds of rain to try; the one that fits best is kept."`
}

// Check implements spec.Checker.
func (o *buildupCalibrationOptions) Check(faults *diag.List) {
	const most = 30
	if len(o.Thresholds) > most {
		faults.Addf(o.At("thresholds"), "there are %d thresholds", len(o.Thresholds)).Hintf("try at most %d", most)
	}
}
