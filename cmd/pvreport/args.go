package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/words"
)

// aRecipe is the argument of the commands that read one.
const aRecipe = "a recipe or its folder (. for this one)"

// exactly wants n arguments, and says what they are.
func exactly(n int, what string) cobra.PositionalArgs { return counted(n, n, what) }

func oneOrMore(what string) cobra.PositionalArgs { return counted(1, math.MaxInt, what) }

func counted(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fmt.Errorf("%s needs %s", cmd.Name(), what)
		case len(args) > most:
			return fmt.Errorf("%s takes %s, but was given %s; put quotes around text that holds a space", cmd.Name(),
				what, words.Count(len(args), "argument"))
		}
		return nil
	}
}

// offer limits a flag to some choices, and completes them.
func offer(cmd *cobra.Command, flag string, choices []string, chosen func() []string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
	cmd.Args = cobra.MatchAll(cmd.Args, func(*cobra.Command, []string) error {
		for _, choice := range chosen() {
			if !slices.Contains(choices, choice) {
				return diag.Errorf(diag.Span{}, "--%s cannot be %q", flag, choice).Suggest(choice, choices)
			}
		}
		return nil
	})
}

// limitTolerance refuses a --tolerance that is negative or not a number.
func limitTolerance(cmd *cobra.Command, tolerance *float64) {
	cmd.Args = cobra.MatchAll(cmd.Args, func(*cobra.Command, []string) error {
		if !(*tolerance >= 0) {
			return fmt.Errorf("--tolerance cannot be %g; give a share of a number's size, such as 1e-6", *tolerance)
		}
		return nil
	})
}
