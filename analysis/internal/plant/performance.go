package plant

import (
	"slices"

	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// performanceResult is what the kind performance computes. It gets there in these steps, each in a file of its own:
// it parts the rows among the systems, reads and screens each system's log, cuts it into pieces, sums those over spans
// of time, checks that the sums are plausible, and compares the years and the systems.
type performanceResult struct {
	systems     []*systemSums
	indicators  []indicator // those that the data of some system gives
	variability []indicatorVariability
	comparison  comparison
}

func (o *performanceOptions) compute(env *kind.Env) (*performanceResult, error) {
	systems, err := o.sumSystems(env)
	if err != nil {
		return nil, err
	}
	r := &performanceResult{systems: systems, indicators: indicatorsOf(systems)}
	o.warnOfIrradiance(env, r)
	r.variability = r.compareYears(env.Scope)
	r.comparison = r.compareSystems(env.Scope, env.Coverage())
	return r, nil
}

// sumSystems returns the sums of each system that has a row left. It reports the faults of all systems together.
func (o *performanceOptions) sumSystems(env *kind.Env) ([]*systemSums, error) {
	named := spec.Strings(o.namedColumns())
	wanted := slices.Concat(meterColumns, operating.Columns, o.Keep.Names(), named, []string{systemMeta.Name})
	t, err := env.Table(o.Data, wanted...)
	if err != nil {
		return nil, err
	}
	reader := o.newLogReader(env)
	parts, err := o.splitBySystem(t, &reader.faults)
	if err != nil {
		return nil, err
	}
	var systems []*systemSums
	for _, part := range parts {
		log, err := reader.readLog(part.Key.Value, part.Value)
		reader.faults.Add(o.Data.Span, err)
		if log == nil {
			continue
		}
		sums := sumRecord(cutLog(log, env.Setup.Site.Position()), o.Daylight, env.Scope)
		reader.faults.Add(o.Data.Span, o.checkSums(env, sums))
		systems = append(systems, sums)
	}
	if err := reader.faults.Err(); err != nil {
		return nil, err
	}
	if len(systems) == 0 {
		return nil, diag.Errorf(o.Data.Span, "no row of %q is left with a time", t.Name).
			Hintf("check keep, and the dataset's time key")
	}
	return systems, nil
}

// indicator returns the indicator of a name, if the data gives it.
func (r *performanceResult) indicator(name string) (indicator, bool) {
	place := slices.IndexFunc(r.indicators, func(i indicator) bool { return i.Name == name })
	if place < 0 {
		return indicator{}, false
	}
	return r.indicators[place], true
}

// hasIrradiationFrom reports whether the irradiation of some system has this origin.
func (r *performanceResult) hasIrradiationFrom(origin irradiationOrigin) bool {
	return slices.ContainsFunc(r.systems, func(s *systemSums) bool { return s.irradiationOrigin == origin })
}

// hasIrradiation reports whether some system has an irradiation.
func (r *performanceResult) hasIrradiation() bool {
	return slices.ContainsFunc(r.systems, func(s *systemSums) bool { return s.irradiation != nil })
}

// spans returns some spans of every system, one system after another.
func (r *performanceResult) spans(of func(*systemSums) []span) []span {
	return slices.Concat(table.Collect(r.systems, of)...)
}
