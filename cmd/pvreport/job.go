package main

import (
	"strings"

	"github.com/spf13/cobra"

	"pvreport/cmd/pvreport/internal/pipeline"
	"pvreport/internal/engine"
	"pvreport/internal/store/output"
	"pvreport/report"
)

// jobFlags are the flags of the commands that build a report.
type jobFlags struct {
	report.Options
	noCache bool
}

func (f *jobFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.noCache, "no-cache", false, "compute everything afresh, and keep nothing")
	cmd.Flags().StringVar(&f.Runtime, "runtime", "",
		"take ECharts and KaTeX from this `folder`, on a machine with no network")
	cmd.Flags().BoolVar(&f.Static, "static", false, "give the page SVG figures alone, with no browser runtime")
	cmd.MarkFlagsMutuallyExclusive("runtime", "static")
	_ = cmd.MarkFlagDirname("runtime")
	cmd.ValidArgsFunction = completeRecipe
}

func (f *jobFlags) addFormatTo(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&f.Formats, "format", nil,
		"also write these `exports`: "+strings.Join(output.Formats, ", "))
	offer(cmd, "format", output.Formats, func() []string { return f.Formats })
}

var completeRecipe = cobra.FixedCompletions([]string{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt)

func (f *jobFlags) job(path string) pipeline.Job {
	job := pipeline.At(path)
	job.Options = f.Options
	if f.noCache {
		job.Cache = ""
	}
	return job
}

// runJob builds with a progress bar, and prints the warnings.
func runJob(cmd *cobra.Command, job pipeline.Job) (*engine.Outcome, *output.Product, error) {
	var done func()
	job.OnRead, done = progress(cmd)
	outcome, product, err := job.Build(cmd.Context())
	done()
	if err == nil {
		warn(cmd, product.Warnings)
	}
	return outcome, product, err
}
