package cleaning_test

import (
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

const costRecipe = `
analyses:
  c:
    kind: cleaning-cost
    modules: 1000
    days: 2
    water: 0.5 m3
    plant_modules: 3200
    items:
      water: 300 ± 30 EUR
      labour: {cost: 200 EUR, times: 2, grows_with: days}
      permit: {cost: 100, grows_with: nothing}
`

func TestCost(t *testing.T) {
	r := studytest.Run(t, costRecipe)
	for name, want := range map[string]float64{
		"total":            800,
		"per_module":       0.8,
		"plant_days":       6.4,
		"plant_total":      960 + 7*200 + 100,
		"water_per_module": 0.5,
		"plant_water":      1600,
	} {
		near(t, name, r.Value("c."+name).X, want, 1e-9)
	}
	near(t, "u", r.Value("c.per_module").U, 0.03, 1e-12)
	near(t, "u of the plant", r.Value("c.plant_total").U, 3.2*30, 1e-9)
	near(t, "labour for a module", r.Number("c.items", "per_module", "item", "labour"), 0.4, 1e-12)
	checkFinding(t, r.Finding("c.per_module"), "estimated per_module undated 0/0")
	checkFinding(t, r.Finding("c.plant"), "estimated plant_days undated 0/0")
}

// 25 × 0.28 rounds to just above 7, which must not count as an eighth day.
func TestWholeDaysAreNotRoundedUp(t *testing.T) {
	r := studytest.Run(t, strings.NewReplacer("days: 2", "days: 25", "3200", "280").Replace(costRecipe))
	near(t, "labour", r.Number("c.items", "plant", "item", "labour"), 400*7/25.0, 1e-9)
}

func TestCostWithOnlyTheKeysItNeeds(t *testing.T) {
	r := studytest.Run(t, "analyses: {c: {kind: cleaning-cost, modules: 4, items: {crew: 10 EUR}}}")
	near(t, "per module", r.Value("c.per_module").X, 2.5, 0)
}

func TestCostRefusals(t *testing.T) {
	checkRefusals(t, costRecipe, nil, []refusal{
		{"200 EUR", "-200 EUR", "the cost of labour is negative"},
		{"200 EUR", "1.05e15 EUR", "too large"},
		{"200 EUR", "200 USD", "cannot be converted"},
		{"30 EUR", "30", "names no currency"},
		{"modules: 1000", "modules: 0", "at least 1"},
		{"days: 2", "", "not given"},
	})
}
