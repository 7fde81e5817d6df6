package main

import (
	"encoding"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"pvreport/cmd/pvreport/internal/inspect"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/dataset"
	"pvreport/internal/study/spec"
)

func inspectCommand() *cobra.Command {
	var options dataset.Options
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a file is read: encoding, separator, header, columns, units and times",
		Long: `Shows how a file is read: its encoding, separator and header, and each column's type, unit and range.
Each flag tries the dataset's key of the same name.`,
		Example: `  pvreport inspect weather.csv
  pvreport inspect logger.xlsx --sheet May --date-order dmy`,
		Args: exactly(1, "one data file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			options.Path = []spec.Text{{Value: args[0]}}
			warnings, err := inspect.File(cmd.Context(), cmd.OutOrStdout(), options)
			warn(cmd, warnings)
			return namedHere(err)
		},
	}
	flags := cmd.Flags()
	text := func(name, usage string, value encoding.TextUnmarshaler) {
		flags.Func(name, usage, func(s string) error { return value.UnmarshalText([]byte(s)) })
	}
	flags.StringVar(&options.Layout.Value, "layout", "", "a known `layout`, a .yaml file of your own, tracer or none")
	flags.IntVar(&options.Year, "year", 0, "the calendar year to put every row into")
	flags.StringVar(&options.Sheet, "sheet", "", "the sheet of a workbook, by name or number")
	text("encoding", "the `name` of the text's encoding, such as windows-1251", &options.Encoding)
	text("separator", "the `character` between cells, or tab or space", &options.Separator)
	text("decimal", "the decimal `mark`, point or comma", &options.Decimal)
	flags.IntVar(&options.HeaderLine, "header-line", 0, "the line of the columns' names")
	flags.StringSliceVar(&options.Missing, "missing", nil, "cells that stand for no value (default -9999)")
	flags.Func("time", "the `column` of the time; repeat it for the columns of its parts", func(name string) error {
		options.Time = append(options.Time, spec.Text{Value: name})
		return nil
	})
	text("time-format", "the `format` of unusual times, such as unix or %d%m%Y", &options.TimeFormat)
	text("timezone", "the `zone` of times that give none", &options.Timezone)
	flags.Func("date-order", "the `order` of dates: dmy, mdy or ymd", func(order string) error {
		options.DateOrder = cell.Order(order)
		if !slices.Contains([]cell.Order{cell.DMY, cell.MDY, cell.YMD}, options.DateOrder) {
			return fmt.Errorf("%q is not dmy, mdy or ymd", order)
		}
		return nil
	})
	return cmd
}
