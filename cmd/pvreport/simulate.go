package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"pvreport/cmd/pvreport/internal/simulate"
	"pvreport/internal/store/output"
)

func simulateCommand() *cobra.Command {
	o := simulate.Defaults()
	cmd := &cobra.Command{
		Use:   "simulate DIR",
		Short: "Write the logs of a simulated test station, with their truth and a recipe",
		Long: `Writes simulated logs of a station with 24 modules into a new folder, in the layout of the loggers
at Kalkbult. Beside them go the truth and a recipe that builds them.
The same flags give the same bytes. A year takes 330 MB.`,
		Example: `  pvreport simulate trial --days 90 --wash-every 14 --faulty P2
  pvreport build trial`,
		Args: exactly(1, "a new folder"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := o.Check(); err != nil {
				return usageError{err}
			}
			if err := simulate.New(o).Write(cmd.Context(), args[0]); err != nil {
				return output.Explain(args[0], err)
			}
			fmt.Fprintf(notices(cmd), "wrote simulated logs; build them with: pvreport build %s\n", quoted(args[0]))
			return nil
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntVar(&o.Days, "days", o.Days, "how many days, up to 7305")
	flags.Func("start", "the first `day` (default "+o.Start.String()+")",
		func(text string) error { return o.Start.UnmarshalText([]byte(text)) })
	flags.Uint64Var(&o.Seed, "seed", o.Seed, "starts every random draw")
	flags.Float64Var(&o.Rate, "rate", o.Rate, "the soiling rate of plain glass, in %/day")
	flags.Float64Var(&o.Unevenness, "unevenness", o.Unevenness,
		"the standard deviation of a day's dust, as a share of the mean")
	flags.Float64Var(&o.Clouds, "clouds", o.Clouds, "the share of dry days that are cloudy")
	flags.Float64Var(&o.Rain, "rain", o.Rain, "the share of days with rain")
	flags.IntVar(&o.WashEvery, "wash-every", o.WashEvery, "days between washes of the clean modules; 0 for none")
	flags.BoolVar(&o.GainErrors, "gain-errors", o.GainErrors, "give the instruments errors within their specifications")
	flags.Float64Var(&o.Noise, "noise", o.Noise, "the noise in each sweep's current, in %")
	flags.Float64Var(&o.NoiseMinutes, "noise-minutes", o.NoiseMinutes,
		"the time constant of that noise; 0 makes it independent")
	flags.Float64Var(&o.DayNoise, "day-noise", o.DayNoise, "noise in each module's current that lasts a day, in %")
	flags.StringVar(&o.Faulty, "faulty", o.Faulty,
		"a `module` with a high series resistance and an unsteady load, such as P2")
	flags.BoolVar(&o.Compact, "compact", o.Compact, "write hourly sweeps of ten points and less weather, in gzip files")
	return cmd
}
