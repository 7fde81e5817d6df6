package iv

import (
	"math"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/table"
)

// The outputs that every sweep is reduced to.
const (
	outStatus = iota
	outIsc
	outVoc
	outImp
	outVmp
	fixedOutputs
)

// outputLayout says where the optional outputs start. They follow the fixed ones.
type outputLayout struct {
	parameters int // how many of a fit's five are kept: the last ones, in the order of diode.Fit.Errors
	fit        int // the RMSE, the parameters, then the upper triangle of their errors row by row
	stc        int // Isc, Voc, Imp and Vmp by IEC 60891
	count      int // of all the outputs
}

func newOutputLayout(o *ivOptions) outputLayout {
	l := outputLayout{fit: fixedOutputs, stc: fixedOutputs}
	if o.fitsDiodes() {
		l.parameters = 2
		if o.Parameters {
			l.parameters = 5
		}
		triangle := l.parameters * (l.parameters + 1) / 2
		l.stc += 1 + l.parameters + triangle
	}
	l.count = l.stc
	if o.STC.Method == iec60891 {
		l.count += 4
	}
	return l
}

func (l outputLayout) columns() []table.Meta { return privateColumns(l.count) }

// status packs four things into one output, to save memory: a sweep's flag in bits 0 to 2, its extrapolated ends
// in bits 3 and 4, its method's error in the next 16, and above those its ticket in the sample.
type status uint64

const (
	endsShift              = 3
	errorShift             = 5
	ticketShift            = errorShift + 16
	iscExtrapolated status = 1 << endsShift
	vocExtrapolated status = 2 << endsShift
)

func (s status) flag() ivcurve.Flag { return ivcurve.Flag(s & (1<<endsShift - 1)) }

// ends returns 1 if Isc is extrapolated, 2 if Voc is, and 3 if both are.
func (s status) ends() int32 { return int32((s & (iscExtrapolated | vocExtrapolated)) >> endsShift) }

// errorUnit is the share of Pmax in which the method's error is counted.
const errorUnit = 1e-5

// withError adds the relative standard uncertainty that the way of finding Pmax gives it.
func (s status) withError(u float64) status {
	return s | status(min(math.Round(u/errorUnit), math.MaxUint16))<<errorShift
}

func (s status) methodError() uint16 { return uint16(s >> errorShift) }

// ticket is zero for a sweep that was not kept for the sample.
func (s status) ticket() uint64 { return uint64(s >> ticketShift) }
