package cleaning

import (
	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/timeofuse"
	"pvreport/analysis/internal/shared/amount"
	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/internal/core/phrase"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// seasonSales is what was sold in each period of a season, over all its months or in one of them.
type seasonSales struct {
	timeofuse.Sales
	season  string
	periods []string
	week    *timeofuse.Week
}

// tariffSales is a plant's production, sold under a tariff.
type tariffSales struct {
	currency   string
	production *production
	seasons    []seasonSales
	months     []seasonSales // from January
	year       timeofuse.Sales
}

func (o *tariffOptions) compute(env *kind.Env) (*tariffSales, error) {
	currency, err := amount.Currency(env, o.Seasons[0].Value.Prices[0].Value)
	if err != nil {
		return nil, err
	}
	produced, err := readProduction(env, o.Data, o.Column)
	if err != nil {
		return nil, err
	}
	s := &tariffSales{currency: currency, production: produced}
	for _, entry := range o.Seasons {
		season, err := readSeason(env, entry, currency)
		if err != nil {
			return nil, err
		}
		s.seasons = append(s.seasons, season)
	}
	for _, m := range bymonth.Year {
		season := s.seasons[o.seasonsOf(m)[0]]
		month := season
		month.Energy = produced.profile.ByPeriod(int(m), season.week, len(season.periods))
		s.months = append(s.months, month)
		floats.Add(season.Energy, month.Energy)
	}
	for _, season := range s.seasons {
		s.year.Energy = append(s.year.Energy, season.Energy...)
		s.year.Prices = append(s.year.Prices, season.Prices...)
	}
	return s, nil
}

// readSeason returns a season with its prices, and nothing sold.
func readSeason(env *kind.Env, entry spec.Entry[tariffSeason], currency string) (seasonSales, error) {
	s := seasonSales{season: entry.Key.Value, periods: entry.Value.Prices.Keys(), week: entry.Value.week}
	s.Energy = make([]float64, len(s.periods))
	read := amount.NewReader(env)
	for _, price := range entry.Value.Prices {
		name := phrase.Fill("price (%s, %s)", phrase.Verbatim(s.season), phrase.Verbatim(price.Key.Value))
		s.Prices = append(s.Prices, read.Amount(price.Value, name, priceUnit(currency)))
	}
	return s, read.Err()
}
