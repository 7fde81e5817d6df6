package spec

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/diag"
)

type inner struct {
	From string `yaml:"from,short,required"`
}

type options struct {
	Place
	Count   int        `yaml:"count" min:"1" default:"3"`
	Mode    string     `yaml:"mode" enum:"sampled,spline"`
	Share   float64    `yaml:"share" max:"1"`
	Power   Quantity   `yaml:"power" unit:"W" above:"0"`
	Percent Quantity   `yaml:"percent" unit:"%"`
	Free    Quantity   `yaml:"free"`
	Gamma   Quantity   `yaml:"gamma" unit:"%/K"`
	IDs     []string   `yaml:"ids"`
	Columns Map[inner] `yaml:"columns"`
}

func decode(text string) (o options, err error) {
	raw, err := Parse("r.yaml", text)
	if err != nil {
		return o, err
	}
	var faults diag.List
	Decode(raw, &o, &faults)
	return o, faults.Err()
}

func TestQuantities(t *testing.T) {
	for text, want := range map[string][2]float64{
		"power: 255": {255, 0}, "power: 0.255kW": {255, 0}, "power: 255 +/- 5": {255, 5},
		"power: 0.25 ± 0.01 kW":   {250, 10},
		"power: (0.25 ± 0.01) kW": {250, 10}, "power: 200 W ± 2 %": {200, 4}, "power: 200 ± 2 %": {200, 4},
		"power: 1 kW ± 5 W":                                  {1000, 5},
		"power: {value: 9, half_width: 3}":                   {9, math.Sqrt(3)},
		"power: {value: 9 ± 6, distribution: triangular}":    {9, math.Sqrt(6)},
		"power: {value: 9, expanded: 3, k: 2}":               {9, 1.5},
		"power: {value: 9, u: 1, distribution: rectangular}": {9, 1},
		"percent: 15 ± 0.2 %":                                {15, 0.2}, "free: −1e-3 ± 2e-4": {-0.001, 0.0002},
		"free: {value: 50, u: 2 %}": {50, 1},
		"free: 1.234(5) V":          {1.234, 0.005}, "free: 1.234(56)e2": {123.4, 5.6},
		"free: (1.5 ± 0.2)e-3":         {0.0015, 0.0002},
		"free: 1.5 x 10^-3":            {0.0015, 0},
		"power: (1.5 ± 0.2) × 10⁻³ kW": {1.5, 0.2}, "power: {value: 9, half_width: ±3}": {9, math.Sqrt(3)},
	} {
		o, err := decode(text)
		x, u := o.Power.Value+o.Percent.Value+o.Free.Value, o.Power.U+o.Percent.U+o.Free.U
		if err != nil || math.Abs(x-want[0])+math.Abs(u-want[1]) > 1e-12 {
			t.Errorf("%s gives %g ± %g (%v), want %v", text, x, u, err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d,", i-1), 10))
	}
	for text, want := range map[string]string{
		"count: 2.7": "must be a whole number", "count: 0": "at least 1", "mode: spine": `did you mean "spline"?`,
		"share: 95":        "at most 1",
		"share: 0.5 ± 0.1": "plain number", "share: .nan": "is not a number",
		"power: 5 V":   "V cannot be converted to W",
		"power: 1,5 W": "decimal point", "power: 1 500 W": "no thousands mark", "free: 1 ± 2 %": "may be the unit",
		"power: {value: 1, expanded: 2}": "needs its coverage factor", "power: 5 ± -1": "cannot be negative",
		"columns: {a: {form: x}}": `r.yaml:1:15: unknown key "form"`, "columns: {a: {}}": `"a" needs the key "from"`,
		"count: 1\ncount: 2": "already set on line 1", "ids:\n\t- a": "not tabs",
		"count: 1\n---\ncount: 2": "second YAML document",
		"free: 1/3":               "is not a unit", "free: 2*pi": "is not a unit",
		"free: 5 ± 0.1 (k=2)": "under the key k",
		"free: 1.5 E-3":       "is not a unit",
		"free: 1 ± 2 ± 3":     "is not a unit", "free: ± 3": "no value before", "free: 1 ± 1e200": "too large",
		"share: 95 ":              "write 95 %",
		"columns: {a: 1,5}":       "r.yaml:1:16: within { } a comma ends the number",
		"columns: {a: max(x, y)}": "put that text in quotes",
		"columns: {a:b}":          "space after the colon", "columns: {a: {from: null}}": `"from" has no value`,
		"gamma: -0.004": "write -0.004 1/K",
		"count: 1\ncolumns:\n  a: b\n  c:\n    from: d\n   e: f\nmode: spline": "r.yaml:6:4:",
		"count: 1\ncolumns:\n  a: b\n  c: {from: I{point}}\nids: a":            "holds a bracket",
		"count: 1\nids: \"C:\\Users\"":                                         "single quotes",
		"count: 1\nids: *.csv":                                                 "text that starts with *",
		"count: 1\nids: *other":                                                "r.yaml:2:",
		"ids: a: b":                                                            "holds a colon",
		"":                                                                     "empty", bomb: "aliases expanded",
		"ids: " + strings.Repeat("[", 99) + strings.Repeat("]", 99): "nesting is deeper",
	} {
		if _, err := decode(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: got %v, want %s", text, err, want)
		}
	}
}

func TestShortFormsMergesAndDefaults(t *testing.T) {
	o, err := decode("ids: 010\nshare: 40 %\ncolumns:\n  a: &base {from: no}\n  b: {<<: *base}\n  c: 17.10")
	got := fmt.Sprintln(o.IDs, o.Share, o.Count, o.Has("count"), o.Columns[1].Value.From, o.Columns[2].Value.From)
	if want := "[010] 0.4 3 false no 17.10\n"; err != nil || got != want {
		t.Errorf("got %s(%v), want %s", got, err, want)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{
		"power: (1 ± 2) kW", "columns: {a: &x {from: b}, c: *x}", "ids: |\n  a", "free: {value: 1, u: 2 %}",
		"? [a]\n: b",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		o, err := decode(text)
		if err != nil && !strings.HasPrefix(err.Error(), "r.yaml:") {
			t.Errorf("the fault has no place: %v", err)
		}
		if err == nil && (o.Count < 1 || o.Power.U < 0 || o.Share > 1) {
			t.Errorf("accepted %+v", o)
		}
	})
}

func TestKeysKeepTheirWrittenOrder(t *testing.T) {
	o, err := decode("share: 1\n<<: {mode: spline, count: 9, ids: a}\nids: b\nfree: 1")
	if got := fmt.Sprint(o.Keys(), o.IDs); err != nil || got != "[share mode count ids free] [b]" {
		t.Errorf("got %s (%v)", got, err)
	}
}
