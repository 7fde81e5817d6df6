package cleaning

import (
	"slices"

	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var tariffKind = kind.Kind{
	Name:  "tariff",
	Title: "Price of the energy produced",
	Doc: "The mean price that a plant gets under a time-of-use tariff, by season, weekday and hour, " +
		"weighted by its production. The data is a series with `time` and `power`, " +
		"or a typical day with `hour` (when each step starts), `power` and perhaps `month`.",
	Tables: []kind.Output{
		{Name: "monthly", Doc: "The weighted price of each month of the year."},
		{Name: "seasons", Doc: "The weighted price of each season."},
		{Name: "periods", Doc: "The price of each period, and its share of the season's production."},
	},
	Values: []kind.Output{
		{Name: "price", Doc: "The weighted price over all the production."},
		{Name: "price.<season>", Doc: "The weighted price of a season."},
		{Name: "price.", Doc: "The same.", When: "if a season's name is blank"},
	},
	Figures: []kind.Output{
		{Name: "day", Doc: "The prices of a Wednesday in each season, with the production profile."},
	},
	Findings: []kind.Output{{Name: "price", Doc: "The weighted price over all the production."}},
	New:      func() kind.Options { return &tariffOptions{} },
}

type tariffOptions struct {
	spec.Place
	Data    spec.Ref               `yaml:"data,required" doc:"The production. Only its shape matters."`
	Column  spec.Text              `yaml:"column" default:"power" doc:"The column of power, or of something in proportion to it, such as poa."`
	Seasons spec.Map[tariffSeason] `yaml:"seasons,required" doc:"The seasons, by a name of your choice. Each month belongs to one."`
}

// Check implements spec.Checker.
func (o *tariffOptions) Check(faults *diag.List) {
	if len(o.Seasons) > len(bymonth.Year) {
		faults.Addf(o.At("seasons"), "there are more seasons than months").Hintf("give at most 12")
		return
	}
	for _, m := range bymonth.Year {
		if seasons := o.seasonsOf(m); len(seasons) != 1 {
			faults.Addf(o.At("seasons"), "%s belongs to %d seasons", m.InYear(), len(seasons)).
				Hintf("list each month under one")
			return
		}
	}
}

// seasonsOf returns the places of the seasons that list a month, or else of those that list none.
func (o *tariffOptions) seasonsOf(m bymonth.Month) []int {
	var listing, open []int
	for i, season := range o.Seasons {
		switch {
		case len(season.Value.Months) == 0:
			open = append(open, i)
		case slices.Contains(season.Value.Months, int(m.InYear())):
			listing = append(listing, i)
		}
	}
	if len(listing) == 0 {
		return open
	}
	return listing
}

// Run implements kind.Options.
func (o *tariffOptions) Run(env *kind.Env) error {
	sales, err := o.compute(env)
	if err != nil {
		return err
	}
	sales.tell(env)
	return nil
}
