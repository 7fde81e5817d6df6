package main

import (
	"math"

	"github.com/spf13/cobra"

	"pvreport/internal/store/archive"
	"pvreport/internal/store/diff"
	"pvreport/internal/store/manifest"
)

func diffCommand() *cobra.Command {
	var format, file string
	var tolerance float64
	var all bool
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Show which inputs, settings, prose, numbers and conclusions changed",
		Long: `Diff compares two reports, each a version, its zip file, an output folder, or an archive
(its newest version). The exit status is 0 if they are the same, and 1 if they differ.`,
		Example: "  pvreport diff archive/v1 archive/v2\n" +
			"  pvreport diff archive my-study/report --format html -o changes.html",
		Args: exactly(2, "two reports, the older first"),
		RunE: func(cmd *cobra.Command, args []string) error {
			d, err := compare(args, tolerance)
			if err != nil {
				return err
			}
			cells := diff.FewCells
			if all {
				cells = math.MaxInt
			}
			var text []byte
			switch format {
			case "text":
				text = []byte(d.Text(cells))
			case "json":
				text, err = manifest.JSON(d)
			case "html":
				text, err = d.HTML(cells)
			}
			if err == nil {
				err = emit(cmd, file, text)
			}
			if err == nil && !d.Empty() {
				return errDifferent
			}
			return err
		},
	}
	cmd.Flags().StringVar(&format, "format", "text", "text, json or html")
	cmd.Flags().StringVarP(&file, "output", "o", "", "write to this `file`, not standard output")
	cmd.Flags().BoolVar(&all, "all", false, "list every cell that differs, however many a table has; json always does")
	cmd.Flags().Float64Var(&tolerance, "tolerance", 0,
		"leave out numbers that differ by no more than this `share` of their size")
	limitTolerance(cmd, &tolerance)
	offer(cmd, "format", []string{"text", "json", "html"}, func() []string { return []string{format} })
	return cmd
}

func compare(paths []string, tolerance float64) (*diff.Diff, error) {
	var sides [2]diff.Side
	for i, path := range paths {
		target, err := archive.Open(path)
		if err != nil {
			return nil, err
		}
		defer target.Close()
		sides[i], err = target.Report()
		if err != nil {
			return nil, err
		}
	}
	return diff.Compare(sides[0], sides[1], tolerance)
}
