package dataset_test

import (
	"encoding/csv"
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"pvreport/internal/core/table"
	"pvreport/internal/read/dataset"
	"pvreport/internal/study/spec"
	"pvreport/internal/studytest"
)

// summing returns the request that reduces each sweep to its count of points, Σ V·I, and the irradiance it was given.
func summing(by ...string) dataset.SweepRequest {
	return dataset.SweepRequest{
		By:      table.Collect(by, func(name string) spec.Text { return spec.Text{Value: name} }),
		Carry:   []string{"poa"},
		Outputs: []table.Meta{{Name: "n"}, {Name: "sum"}, {Name: "given"}},
		NewReducer: func() func(*dataset.Sweep, []float64) {
			return func(s *dataset.Sweep, out []float64) {
				out[0], out[1], out[2] = float64(len(s.V)), 0, s.Carried[0]
				for k, v := range s.V {
					out[1] += v * s.I[k]
				}
			}
		},
	}
}

func sweeps(t testing.TB, d *dataset.Dataset, by ...string) *table.Table {
	t.Helper()
	reduced, err := d.Sweeps(t.Context(), summing(by...))
	studytest.Must(t, err)
	return reduced
}

func TestFormsOfSweeps(t *testing.T) {
	for _, c := range []struct {
		options, text string
		by            []string
		want          string
	}{
		{
			"", "id,voltage,current,poa\na,1,5,900\nb,1,7,500\na,2,3,1000\na,3,,\n", []string{"id"},
			"id|poa|n|sum|given / 'a'|950|2|11|950 / 'b'|500|1|7|500",
		},
		{
			"", "time,voltage,current\n2016-05-11 12:00,1,5\n2016-05-11 12:00,1,5\n2016-05-11 12:00,2,3\n" +
				"2016-05-11 12:10,1,1\n2016-05-11 12:10,2,1\n", nil,
			"time|n|sum|given / 2016-05-11T12:00:00Z|3|16| / 2016-05-11T12:10:00Z|2|3|",
		},
		{
			"columns: {voltage: 'V{point}', current: {from: 'I{point}', unit: mA}}",
			"poa,I2,V10,V2,I10\n800,5000,2,1,3000\n700,-9999,2,1,1e3\n", nil,
			"poa|n|sum|given / 800|2|11|800 / 700|1|2|700",
		},
		{
			"module: 'TF.{channel}', channels: [1, 2], columns: {voltage: 'V{point}', current: 'I{channel}{point}', " +
				"poa: 'G{channel}'}",
			"G1;G2;V0;I10;I20;V1;I11;I21;V10;I110;I210\n10;20;1,5;1;2;2;3;4;3;5;6\n", nil,
			"module|poa|n|sum|given / 'TF.1'|10|3|22.5|10 / 'TF.2'|20|3|29|20",
		},
		{
			"time: at", "at,0.5,1,2,3,4\n2016-05-11 12:00,8,7,6,,\n", nil,
			"time|n|sum|given / 2016-05-11T12:00:00Z|3|23|",
		},
		{"columns: {current: 'I at {voltage}'}", "I at 0.5,I at 2\n8,1\n", nil, "n|sum|given / 2|6|"},
	} {
		d := mustOpen(t, "{path: a.csv, "+c.options+"}", files{"a.csv": c.text})
		if got := show(sweeps(t, d, c.by...)); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.options, got, c.want)
		}
	}
}

const wideOptions = "{path: a.csv, time: [Y, M, D, h, m, s], columns: {voltage: 'V{point}', current: 'I{point}'}}"

// wideLog returns a logger's file in which the sweep of row k has Σ V·I = 190 × (k mod 8) / 8.
func wideLog(rows int) string {
	var b strings.Builder
	b.WriteString("Y;M;D;h;m;s")
	for k := range 20 {
		fmt.Fprintf(&b, ";V%d;I%d", k, k)
	}
	for row := range rows {
		b.WriteString(time.Unix(1462968000+600*int64(row), 0).UTC().Format("\n2006;1;2;15;4;5"))
		for k := range 20 {
			fmt.Fprintf(&b, ";%d.000;0.%03d", k, 125*(row%8))
		}
	}
	return b.String()
}

func TestSweepsDoNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	const rows = 12000
	content := files{"a.csv": wideLog(rows)}
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		read := sweeps(t, mustOpen(t, wideOptions, content))
		for row := range rows {
			if read.Column("sum").Numbers[row] != 190*float64(row%8)/8 ||
				read.Column("time").Numbers[row] != 1462968000+600*float64(row) || read.Origin(row).Line != row+2 {
				t.Fatalf("with %d cores row %d is %s", cores, row, show(read.Take([]int{row})))
			}
		}
	}
}

// BenchmarkSweeps gives the time to read, hash and reduce a log as a share of what encoding/csv and strconv need to
// parse it.
func BenchmarkSweeps(b *testing.B) {
	text := wideLog(100000)
	dir := studytest.Write(b, "datasets:\n  d: "+wideOptions, files{"a.csv": text})
	start := time.Now()
	baseline := csv.NewReader(strings.NewReader(text))
	baseline.Comma, baseline.ReuseRecord = ';', true
	for record, err := baseline.Read(); err != io.EOF; record, err = baseline.Read() {
		for _, cell := range record {
			_, _ = strconv.ParseFloat(cell, 64)
		}
	}
	plain := time.Since(start)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		d, err := first(dir)
		studytest.Must(b, err)
		sweeps(b, d)
	}
	b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/plain.Seconds(), "of-baseline")
}
