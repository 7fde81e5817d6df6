package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"pvreport/cmd/pvreport/internal/pipeline"
	"pvreport/internal/core/phrase"
)

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "check RECIPE|FOLDER...",
		Short:             "Report every fault in a recipe and its files' headers, without computing",
		Args:              oneOrMore(aRecipe),
		ValidArgsFunction: completeRecipe,
		RunE: func(cmd *cobra.Command, args []string) (faults error) {
			for _, path := range args {
				job := pipeline.At(path)
				r, _, err := job.Check(cmd.Context())
				faults = errors.Join(faults, err)
				if err == nil {
					warn(cmd, phrase.Strings(r.Warnings))
					fmt.Fprintln(notices(cmd), job.Label, "has no faults")
				}
			}
			return faults
		},
	}
}
