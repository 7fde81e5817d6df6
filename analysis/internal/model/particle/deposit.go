package particle

import "pvreport/internal/core/uncertainty"

// DaysPerMonth is a twelfth of a Julian year.
const DaysPerMonth = 365.25 / 12

// MonthlyMass returns the mass that would settle in a month, m × DaysPerMonth / t, from that of t days.
func MonthlyMass(mass, days uncertainty.Value) uncertainty.Value {
	return mass.Div(days).Scale(DaysPerMonth)
}

// DepositionRate returns m / (A·t) in mg/m² a day, from a mass in g, an area in m² and an exposure in days.
func DepositionRate(mass, area, days uncertainty.Value) uncertainty.Value {
	const mgPerGram = 1000
	return mass.Div(area).Div(days).Scale(mgPerGram)
}
