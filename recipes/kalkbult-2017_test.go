package recipes_test

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"pvreport/internal/studytest"
)

func TestKalkbult2017(t *testing.T) {
	r := studytest.RunPath(t, "kalkbult-2017")
	t.Run("verdicts", func(t *testing.T) {
		// The cells that the audit finds within the rounding of their inputs, and those that differ.
		for check, want := range map[string][2]float64{
			"table_3_5": {1, 1}, "table_3_5_scaled": {0, 3}, "table_4_12": {1, 0}, "table_4_13": {2, 0},
			"table_4_14": {2, 0}, "table_4_17": {0, 1}, "table_4_18": {1, 0}, "table_4_20": {2, 2},
		} {
			studytest.Near(t, check+" within rounding", r.Value("published.within_rounding."+check).X, want[0], 0)
			studytest.Near(t, check+" differing", r.Value("published.differs."+check).X, want[1], 0)
		}
		for name, want := range map[string]float64{
			"cells": 286, "within_rounding": 9, "differs": 7, "not_computed": 0,
		} {
			studytest.Near(t, name, r.Value("published."+name).X, want, 0)
		}
		studytest.Near(t, "CdTe washes at the lower cost", r.Value("cheaper.washes.CdTe").X, 2, 0)
		if !r.Analysis("daily").Lineage.Simulated || r.Analysis("feed_in").Lineage.Simulated {
			t.Error("the daily model alone should be marked as simulated")
		}
	})
	t.Run("claims of the prose", func(t *testing.T) {
		studytest.Near(t, "CdTe in March", r.Number("summer", "CdTe", "month", "2017-03"), (0.979+1.060)/2, 1e-12)
		for name, want := range map[string]float64{
			"market.washes.Silicon": 0, "market.washes.CdTe": 0, "feed_in.washes.Silicon": 1, "feed_in.washes.CdTe": 0,
		} {
			studytest.Near(t, name, r.Value(name).X, want, 0)
		}
		if chance := r.Value("daily.chance.interval").X; chance <= 50 {
			t.Errorf("a yearly wash pays in %g %% of the draws, which is not more often than not", chance)
		}
	})
	t.Run("audit", func(t *testing.T) {
		file, err := os.Open(studytest.Shared(t, "published/kalkbult-2017/recomputed.csv"))
		studytest.Must(t, err)
		defer file.Close()
		records, err := csv.NewReader(file).ReadAll()
		studytest.Must(t, err)
		compared := 0
		for _, record := range records[1:] {
			if got, covered := kalkbult2017Cell(r, record[0], record[1], record[2]); covered {
				want, err := strconv.ParseFloat(record[4], 64)
				studytest.Must(t, err)
				studytest.Near(t, strings.Join(record[:3], " "), got, want, 1e-9*math.Abs(want))
				compared++
			}
		}
		studytest.Near(t, "cells compared", float64(compared), 284, 0)
	})
}

// kalkbult2017Cell returns the study's number for a row of the audit, if the study covers its table.
func kalkbult2017Cell(r studytest.Results, table, row, column string) (x float64, covered bool) {
	switch table {
	case "table-3-5":
		return r.Value(map[string]string{
			"total_cost": "cost.total", "cost_per_module": "cost.per_module", "duration": "cost.plant_days",
			"transport":   "thesis.plant_transport",
			"labour_cost": "thesis.plant_labour", "water": "thesis.plant_water",
			"water_cost": "thesis.plant_water_cost", "chemical_cost": "thesis.plant_chemicals",
		}[row]).X, true
	case "table-3-5-standard":
		if row == "water" {
			return r.Value("cost.plant_water").X, true
		}
		return r.Number("cost.items", "plant", "item",
			map[string]string{"water_cost": "water", "chemical_cost": "chemicals"}[row]), true
	case "table-4-2":
		return r.Number("coatings", "soiling_ratio", "group",
			map[string]string{"anti_soiling": "Coated", "untreated": "Untreated"}[row]), true
	case "table-4-5":
		return r.Number("silicon", "soiling_ratio", "month", row), true
	case "table-4-7":
		return r.Number("cdte", "soiling_ratio", "month", row), true
	case "section-4-2-2":
		return r.Value("optics." +
			map[string]string{
				"per_particle": "cross_section", "n_half": "linear_limit", "attenuation_pct": "attenuation",
			}[column] + "." + row).X, true
	}
	of, covered := map[string][2]string{
		"table-4-10": {"market.monthly", "Silicon"}, "table-4-11": {"market.monthly", "CdTe"},
		"table-4-12": {"market.break_even", "Silicon"}, "table-4-13": {"market.break_even", "CdTe"},
		"table-4-14": {"market.break_even", "Silicon"},
		"table-4-16": {"feed_in.monthly", "Silicon"}, "table-4-17": {"feed_in.monthly", "CdTe"},
		"table-4-18": {"feed_in.break_even", "Silicon"}, "table-4-19": {"feed_in.break_even", "CdTe"},
		"table-4-20": {"feed_in.break_even", "CdTe"},
	}[table]
	if !covered {
		return 0, false
	}
	name := map[string]string{
		"loss_pct": "loss", "clean": "clean", "energy_kwh": "energy_lost", "cost_zar": "remaining_cost",
		"soiling_ratio": "break_even_ratio", "price": "break_even_price",
	}[column]
	month, err := time.Parse("Jan", row)
	if err != nil {
		return r.Number("feed_in.totals", strings.Replace(name, "clean", "washes", 1), "technology", of[1]), true
	}
	x = r.Number(of[0], name, "technology", of[1], "month", month.Format("1"))
	if column == "price" {
		x *= 100 // cents
	}
	return x, true
}
