package recipes_test

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

func TestHebron2016(t *testing.T) {
	r := studytest.RunPath(t, "hebron-2016")
	t.Run("verdicts", func(t *testing.T) {
		// The audit's counts, for the tables that no extrapolated Voc enters.
		for name, want := range map[string]float64{
			"cells": 1470, "not_computed": 0, "differs.power": 10, "differs.sensor": 14, "differs.equations": 3,
			"differs.wind_summary": 1,
		} {
			studytest.Near(t, name, r.Value("published."+name).X, want, 0)
		}
	})
	t.Run("wind", func(t *testing.T) {
		studytest.Near(t, "shortfall from still air", r.Value("still.shortfall").X, 100*(1-8.064/8.208), 1e-6)
		// NumPy's line through the printed Voc from 25 to 55 °C, solved for the temperature.
		for wind, want := range map[string]float64{"1": 47.56, "5": 27.64} {
			studytest.Near(t, "temperature at "+wind+" m/s", r.Number("wind_heat", "inferred", "wind", wind), want, 0.1)
		}
	})
	t.Run("audit", func(t *testing.T) {
		file, err := os.Open(studytest.Shared(t, "published/hebron-2016/recomputed.csv"))
		studytest.Must(t, err)
		defer file.Close()
		records, err := csv.NewReader(file).ReadAll()
		studytest.Must(t, err)
		compared := 0
		for _, record := range records[1:] {
			got, covered := hebronCell(r, record[0], record[1], record[2])
			if !covered {
				continue
			}
			want, err := strconv.ParseFloat(record[4], 64)
			studytest.Must(t, err)
			within := 1e-6 * math.Abs(want)
			series, level, _ := strings.Cut(record[1], "-")
			if (record[2] == "voc_v" || record[2] == "ff") &&
				(level == "0" && series != "wind" || record[1] == "temperature-30" || record[1] == "red-25") {
				within = 0.01 * want // the audit takes the last reading for Voc, where the study extrapolates
			}
			studytest.Near(t, strings.Join(record[:3], " "), got, want, within)
			compared++
		}
		studytest.Near(t, "cells compared", float64(compared), 868+127+406+20, 0)
	})
}

// hebronCell returns the study's number for a row of the audit, unless that is a figure of the running text.
func hebronCell(r studytest.Results, table, row, column string) (x float64, covered bool) {
	parts := strings.Split(row, "-")
	switch table {
	case "text":
		return 0, false
	case "sweep-power":
		series := map[bool]string{true: "experiment", false: "dust_type"}[parts[0] == "temperature" ||
			parts[0] == "wind"]
		return r.Number("points", "power", series, parts[0], "level", parts[1], "point",
			strings.TrimPrefix(column, "point_")), true
	case "appendix-h":
		column = map[string]string{"voltage_v": "output", "density": "density"}[column]
		return r.Number("sensor", column, "soil", parts[0], "dust", parts[1], "reading", parts[2]), true
	case "chapter-6-equations":
		line, soil := map[string]string{"a": "slope", "b": "intercept"}[column], row[strings.Index(row, "_")+1:]
		name, ok := map[string]string{
			"pmax_temperature_ge_25": "warm_fit." + line, "pmax_temperature_le_25": "cool_fit." + line,
			"pmax_wind":      "wind_fit." + column,
			"irradiance_red": "light_double." + column, "irradiance_sand": "light_three." + column + ".sand",
			"irradiance_white": "light_three." + map[string]string{"c": "a", "d": "b"}[column] + ".white",
		}[row]
		if !ok {
			name = "dust_fit." + line + "." + soil
		}
		return r.Value(name).X, true
	}
	analysis, where := "dust", []string{"soil", parts[0], "dust", parts[1]}
	switch parts[0] {
	case "temperature":
		analysis, where = "heat", []string{"module_temperature", parts[1]}
	case "wind":
		analysis, where = "wind", []string{"wind", parts[1]}
	}
	if column == "efficiency" {
		return r.Number(analysis, column, where...) / 100, true
	}
	return r.Number(analysis,
		map[string]string{"voc_v": "voc", "isc_a": "isc", "pmax_w": "pmax", "ff": "fill_factor"}[column],
		where...), true
}
