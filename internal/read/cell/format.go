package cell

import (
	"fmt"
	"math"
	"strings"
)

// Format is a stated way of writing times: a count since an epoch, or a pattern such as "%d/%m/%Y %H:%M".
// The zero Format reads every usual spelling.
type Format struct {
	text    string
	pattern string // the text with its shorthands spelt out; empty for an epoch
}

// The formats that count from an epoch.
const (
	excel     = "excel"
	excel1904 = "excel-1904"
	unix      = "unix"
	unixMilli = "unix-ms"
)

// UnmarshalText accepts the name of an epoch or a pattern.
func (f *Format) UnmarshalText(text []byte) error {
	f.text = string(text)
	switch f.text {
	case excel, excel1904, unix, unixMilli:
		return nil
	}
	f.pattern = shorthands.Replace(f.text)
	if !isPattern(f.pattern) {
		return fmt.Errorf("%q is not a time format; "+
			"write excel, excel-1904, unix, unix-ms, or a pattern such as %q", text, "%d/%m/%Y %H:%M")
	}
	return nil
}

// LacksYear reports whether the format is a pattern with no year.
func (f Format) LacksYear() bool {
	return f.pattern != "" && !strings.ContainsAny(directivesOf(f.pattern), "Yy")
}

func (f Format) String() string { return f.text }

// Read returns the time in a cell of a column that is known to hold times, so that a number is one too.
func (f Format) Read(b []byte, order Order, mark Mark) (Stamp, bool) {
	if f.pattern != "" {
		return strptime(Trim(b), f.pattern)
	}
	if f.text == "" {
		if stamp, ok := Time(b, order); ok {
			return stamp, true
		}
	}
	x, err := Number(b, mark)
	if err != nil || !(x > 0) {
		return Stamp{}, false
	}
	epoch := f.text
	if epoch == "" {
		if stamp, ok := compact(x); ok {
			return stamp, true
		}
		epoch = epochOf(x)
	}
	return fromEpoch(x, epoch)
}

// epochOf tells counts apart by their size, for the years 1970 to 2100 or so.
func epochOf(x float64) string {
	switch {
	case 25569 <= x && x < 73051:
		return excel
	case 3e8 <= x && x < 4.1e9:
		return unix
	case 3e11 <= x && x < 4.1e12:
		return unixMilli
	}
	return ""
}

func fromEpoch(x float64, epoch string) (stamp Stamp, ok bool) {
	const year10000 = 253402300800
	switch epoch {
	case excel, excel1904:
		stamp = Serial(x, epoch == excel1904)
	case unix:
		stamp = Stamp{Wall: x, Zoned: true}
	case unixMilli:
		stamp = Stamp{Wall: x / 1000, Zoned: true}
	}
	return stamp, epoch != "" && stamp.Wall < year10000
}

// Serial returns the time of a spreadsheet's count of days, to the second.
func Serial(days float64, from1904 bool) Stamp {
	const serialOf1970 = 25569
	const serialOf1904 = 1462
	if from1904 {
		days += serialOf1904
	}
	return Stamp{Wall: math.Round((days - serialOf1970) * day)}
}

// compact reads 2016, 20160511, 201605111230 and 20160511123015.
func compact(x float64) (Stamp, bool) {
	if x != math.Trunc(x) || x > 1e14 {
		return Stamp{}, false
	}
	n := int64(x)
	switch {
	case n < 1e4:
		n = n*1e10 + 101e6 // 1 January
	case n < 1e8:
		n *= 1e6
	case n < 1e12:
		n *= 1e2
	}
	year := n / 1e10
	hour := n / 1e4 % 100
	minute := n / 100 % 100
	second := n % 100
	stamp, ok := Civil(int(year), int(n/1e8%100), int(n/1e6%100))
	stamp.Wall += float64(3600*hour + 60*minute + second)
	return stamp, ok && 1900 <= year && year <= 2200 && hour <= 24 && minute < 60 && second < 60
}
