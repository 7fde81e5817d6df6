package sky

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var windRose = kind.Kind{
	Name:   "wind-rose",
	Title:  "Wind",
	Doc:    "How often the wind blew from each of 16 directions, by its speed. It takes a direction in degrees, or a logger's count for each sector.",
	Tables: []kind.Output{{Name: "sectors", Doc: "For each `sector`: its `share` of the time, and the mean `speed` from it."}},
	Values: []kind.Output{
		{Name: "speed", Doc: "The mean wind speed."},
		{Name: "calm", Doc: "The share of the time that was calm."},
		{Name: "direction", Doc: "The middle of the sector that the wind most often came from."},
	},
	Figures: []kind.Output{{Name: "rose", Doc: "The wind rose."}},
	New:     func() kind.Options { return &windOptions{} },
}

var compass = strings.Fields("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW")

type windOptions struct {
	spec.Place
	Data      spec.Ref  `yaml:"data,required" doc:"The weather. With a column time, each row counts for its duration."`
	Speed     spec.Text `yaml:"speed" default:"wind" doc:"The column of wind speed."`
	Direction spec.Text `yaml:"direction" default:"wind_direction" doc:"The column of the direction that the wind comes from, clockwise from north."`
	Counts    spec.Text `yaml:"counts" doc:"In place of direction, the 16 columns that count samples in each sector, as in WinDir_{sector}, where {sector} is N, NNE and so on."`
	Classes   []float64 `yaml:"classes" unit:"m/s" min:"0" doc:"The lowest speed of each class, rising; at most 12. Less than the first is calm. If absent, 0.5, 2, 4, 6 and 8."`
}

// Check implements spec.Checker.
func (o *windOptions) Check(faults *diag.List) {
	if len(o.Classes) == 0 {
		o.Classes = []float64{0.5, 2, 4, 6, 8}
	}
	if n := len(o.Classes); n > 12 || !slices.IsSorted(o.Classes) || len(slices.Compact(slices.Clone(o.Classes))) < n {
		faults.Addf(o.At("classes"), "the classes must be 1 to 12 rising speeds").Hintf("write [0.5, 2, 4, 6, 8]")
	}
	if o.Has("counts") && (o.Has("direction") || !strings.Contains(o.Counts.Value, "{sector}")) {
		faults.Addf(o.At("counts"), "counts must hold {sector}, and takes the place of direction").Hintf("write counts: WinDir_{sector}, and no direction")
	}
}

// Needs implements kind.Needer.
func (o *windOptions) Needs() []kind.Need {
	columns := []spec.Text{{Value: o.Speed.Value, Span: o.At("speed")}}
	for _, name := range o.directionColumns() {
		columns = append(columns, spec.Text{Value: name, Span: o.directionKey()})
	}
	return []kind.Need{{Data: o.Data, Columns: columns}}
}

func (o *windOptions) directionKey() diag.Span {
	if o.Has("counts") {
		return o.At("counts")
	}
	return o.At("direction")
}

func (o *windOptions) directionColumns() []string {
	if !o.Has("counts") {
		return []string{o.Direction.Value}
	}
	return table.Collect(compass, func(sector string) string { return strings.ReplaceAll(o.Counts.Value, "{sector}", sector) })
}

// vane returns a function that fills in the share of a row's time in each sector, and reports whether that is known.
func (o *windOptions) vane(t *table.Table) (func(row int, shares []float64) bool, error) {
	var columns []*table.Column
	for _, name := range o.directionColumns() {
		wanted := "deg"
		if o.Has("counts") {
			wanted = ""
		}
		c, err := t.NeedNumbers(name, wanted, o.directionKey())
		if err != nil {
			return nil, err
		}
		columns = append(columns, c)
	}
	if o.Has("counts") {
		return func(row int, shares []float64) bool {
			for i, c := range columns {
				shares[i] = c.Numbers[row]
			}
			total := floats.Sum(shares)
			floats.Scale(1/total, shares)
			return total > 0 && floats.Min(shares) >= 0
		}, nil
	}
	return func(row int, shares []float64) bool {
		bearing := columns[0].Numbers[row]
		clear(shares)
		if !(-180 <= bearing && bearing <= 360) {
			return false
		}
		shares[int((bearing+360)/22.5+0.5)%len(compass)] = 1
		return true
	}, nil
}

// rose is time spent in each class and sector.
type rose struct {
	time        [][]float64
	run         []float64 // speed × time, by sector
	calm, total float64
	rows        []int
	weights     []float64
}

// Run implements kind.Options.
func (o *windOptions) Run(env *kind.Env) error {
	t, err := env.Table(o.Data, append(o.directionColumns(), o.Speed.Value)...)
	if err != nil {
		return err
	}
	speed, err := t.NeedNumbers(o.Speed.Value, "m/s", o.At("speed"))
	if err != nil {
		return err
	}
	vane, err := o.vane(t)
	if err != nil {
		return err
	}
	r := o.count(speed.Numbers, durations(t), vane)
	env.Filtered("with no wind speed or direction", t.Len()-len(r.rows), len(r.rows))
	if !(r.total > 0) {
		return diag.Errorf(o.Data.Span, "no row of %q has both a wind speed and a direction", o.Data).Hintf("check the keys speed, direction and counts")
	}
	floats.Scale(1/r.total, r.weights)
	o.report(env, r, speed.Sum(r.rows, r.weights))
	return nil
}

// durations returns what each row counts for: its duration, or 1 where there are no times to go by.
func durations(t *table.Table) []float64 {
	const longestStep = 3 * 3600
	if times := t.Column("time"); times != nil && times.Type == table.Time {
		if step := timeline.Step(times.Numbers); step > 0 {
			return timeline.Durations(times.Numbers, max(longestStep, step))
		}
	}
	return slices.Repeat([]float64{1}, t.Len())
}

func (o *windOptions) count(speeds, durations []float64, vane func(int, []float64) bool) rose {
	r := rose{run: make([]float64, len(compass))}
	r.time = table.Collect(o.Classes, func(float64) []float64 { return make([]float64, len(compass)) })
	shares := make([]float64, len(compass))
	for row, speed := range speeds {
		class := sort.Search(len(o.Classes), func(i int) bool { return o.Classes[i] > speed }) - 1
		switch duration := durations[row]; {
		case !(speed >= 0 && duration > 0) || math.IsInf(speed, 0) || class >= 0 && !vane(row, shares):
			continue
		case class < 0:
			r.calm += duration
		default:
			floats.AddScaled(r.time[class], duration, shares)
			floats.AddScaled(r.run, duration*speed, shares)
		}
		r.total += durations[row]
		r.rows = append(r.rows, row)
		r.weights = append(r.weights, durations[row])
	}
	return r
}

func (o *windOptions) report(env *kind.Env, r rose, speed uncertainty.Value) {
	const caption = "Share of the time that the wind came from each direction"
	figure := &result.Rose{}
	times := make([]float64, len(compass))
	for i, lowest := range o.Classes {
		name := fmt.Sprintf("%g m/s or more", lowest)
		if i+1 < len(o.Classes) {
			name = fmt.Sprintf("%g to %g m/s", lowest, o.Classes[i+1])
		}
		floats.Add(times, r.time[i])
		figure.Classes = append(figure.Classes, phrase.TODO(name))
		figure.Shares = append(figure.Shares, floats.ScaleTo(make([]float64, len(compass)), 100/r.total, r.time[i]))
	}
	env.AddFigure(&result.Figure{Name: "rose", Caption: caption + ", by its speed", Rose: figure})
	speedMeta := table.Meta{Name: "speed", Label: "Mean wind speed", Unit: "m/s", Formula: "mean, weighted by time"}
	env.AddTable(&table.Table{Name: "sectors", Caption: caption, Detail: true, Columns: []*table.Column{
		table.Texts(table.Meta{Name: "sector", Label: "From"}, compass).AsKey(),
		table.Numbers(table.Meta{Name: "share", Label: "Share", Unit: "%", Formula: "time in the sector / all time"}, floats.ScaleTo(make([]float64, len(compass)), 100/r.total, times)),
		table.Numbers(speedMeta, floats.DivTo(make([]float64, len(compass)), r.run, times)),
	}})
	mean := env.AddValue(speedMeta, speed)
	mean.Rows = len(r.rows)
	env.AddValue(table.Meta{Name: "calm", Label: "Calm", Unit: "%", Formula: "time below the lowest class / all time"}, uncertainty.Exact(100*r.calm/r.total)).Rows = len(r.rows)
	direction := table.Meta{Name: "direction", Label: "Prevailing direction", Unit: "deg", Formula: "middle of the sector with the largest share"}
	if most := floats.MaxIdx(times); times[most] > 0 {
		env.AddValue(direction, uncertainty.Exact(22.5*float64(most))).Rows = len(r.rows)
		env.Findingf("The wind came most often from %s, and its mean speed was %s.", compass[most], env.Cite(mean))
	} else {
		env.AddValue(direction, uncertainty.Missing()).Note = "it was always calm"
	}
	env.Methodf("The wind is sorted into 16 sectors of 22.5°, the first centred on north, by the direction that it comes from. "+
		"Below %g m/s it is calm, and has no direction.", o.Classes[0])
}
