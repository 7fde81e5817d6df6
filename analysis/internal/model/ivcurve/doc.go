// Package ivcurve reduces a measured I-V sweep to its characteristic points, and translates them to other conditions.
// Voltages are in V, currents in A, irradiances in W/m² and temperatures in °C.
package ivcurve
