package main

import (
	"github.com/spf13/cobra"

	"pvreport/internal/archive"
	"pvreport/internal/diff"
	"pvreport/internal/manifest"
	"pvreport/internal/output"
)

func diffCommand() *cobra.Command {
	var format, file string
	var tolerance float64
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Show which inputs, settings, prose, numbers and conclusions changed",
		Long: `Diff compares two reports, each a version, its zip file, an output folder, or an archive (its newest version).
The exit status is 0 if they are the same, and 1 if they differ.`,
		Example: "  pvreport diff archive/v1 archive/v2\n  pvreport diff archive my-study/report --format html -o changes.html",
		Args:    cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			d, err := compare(args, tolerance)
			if err != nil {
				return err
			}
			text := []byte(d.Text())
			switch format {
			case "json":
				text, err = manifest.JSON(d)
			case "html":
				text, err = d.HTML()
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
	cmd.Flags().Float64Var(&tolerance, "tolerance", 0, "leave out numbers that differ by no more than this `share` of their size")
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
		if sides[i], err = target.Report(); err != nil {
			return nil, err
		}
	}
	return diff.Compare(sides[0], sides[1], tolerance)
}

// emit writes text to a file, or to standard output if none is named.
func emit(cmd *cobra.Command, file string, text []byte) error {
	if file != "" {
		return output.Explain(file, output.WriteFile(file, output.Bytes(text)))
	}
	_, err := cmd.OutOrStdout().Write(text)
	return err
}
