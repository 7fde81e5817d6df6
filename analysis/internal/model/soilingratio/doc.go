// Package soilingratio is the measurement model of the soiling ratio: the output of soiled modules over that of clean
// ones, day by day (IEC 61724-1). The same model follows a module or a group on its own, with a clean side of 1.
//
// A series goes through these steps:
//
//  1. The readings of a day are corrected to 25 °C and 1000 W/m² (output.go), and [Hampel] finds their outliers.
//  2. [SideOf] averages the modules of each side, each divided by its reference output, with their instruments' errors.
//  3. [Fit] estimates the noise from the series itself: within days, between days, and in the dust's settling.
//     On the way it sets apart bad days, steps and partial cleanings (disturbance.go), and finds the trend.
//  4. [Model.Propagate] gives each day's ratio those errors as sources.
//  5. [Refer] adds the noise of the reference days, and [Model.FitDrift] the pair's slow drift, which the days after
//     each cleaning show (anchor.go). [Model.CorrectForCleanSide] allows for the clean side's own dust.
//  6. [MeanOf] and [Rate] reduce the days to a mean and to a soiling rate.
//
// A relative error is a fraction of the quantity that it belongs to. Times are in days unless a comment says otherwise.
package soilingratio
