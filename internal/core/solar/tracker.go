package solar

import "math"

// Tracker is rows of modules that turn about one axis, on level ground.
type Tracker struct {
	AxisTilt, AxisAzimuth float64 // the axis slopes down towards its azimuth
	MaxAngle              float64
	GroundCover           float64 // a row's width over the distance between rows
	Backtracks            bool
}

// Plane returns the modules' tilt and azimuth under a sun (Anderson and Mikofski 2020). They turn by the angle R of the
// sun's projection across the axis. To keep out of each other's shade they turn back by arccos(cos R / cover), where
// that is defined. At night they lie flat.
func (t Tracker) Plane(sun Sun) Plane {
	sinTilt, cosTilt := math.Sincos(t.AxisTilt * degree)
	sinZenith, cosZenith := math.Sincos(sun.Zenith * degree)
	sinAcross, cosAcross := math.Sincos((sun.Azimuth - t.AxisAzimuth) * degree)
	rotation := math.Atan2(sinZenith*sinAcross, sinZenith*cosAcross*sinTilt+cosZenith*cosTilt)
	if unshaded := math.Abs(math.Cos(rotation)) / t.GroundCover; t.Backtracks && unshaded < 1 {
		rotation -= math.Copysign(math.Acos(unshaded), rotation)
	}
	rotation = min(max(rotation, -t.MaxAngle*degree), t.MaxAngle*degree)
	if sun.Zenith > 90 {
		rotation = 0
	}
	sin, cos := math.Sincos(rotation)
	return Plane{
		Tilt:    math.Acos(cos*cosTilt) / degree,
		Azimuth: math.Mod(t.AxisAzimuth+math.Atan2(sin, cos*sinTilt)/degree+360, 360),
	}
}
