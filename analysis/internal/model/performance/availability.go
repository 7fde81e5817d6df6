package performance

// Standby is the share of its rating up to which a system counts as giving no power.
const Standby = 1e-3

// Availability counts the hours of daylight, and those among them in which a system gave power.
type Availability struct {
	Rating   float64 // kW
	Daylight float64 // the least irradiance that counts, W/m²

	daylightHours, workingHours float64
}

// Add counts an interval of so many hours, with its mean irradiance in W/m² and its AC energy in kWh.
func (a *Availability) Add(hours, irradiance, energy float64) {
	if irradiance >= a.Daylight {
		a.daylightHours += hours
		if energy > Standby*a.Rating*hours {
			a.workingHours += hours
		}
	}
}

// Percent returns the time-based availability, 100 × working hours / hours of daylight. It is NaN with no daylight.
func (a *Availability) Percent() float64 { return 100 * a.workingHours / a.daylightHours }
