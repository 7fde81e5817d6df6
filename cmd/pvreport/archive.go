package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"pvreport/internal/core/civil"
	"pvreport/internal/store/archive"
)

func archiveCommand() *cobra.Command {
	var flags jobFlags
	var options archive.Options
	var dir string
	cmd := &cobra.Command{
		Use:   "archive RECIPE|FOLDER --to DIR",
		Short: "Store the report, with all it was made from, as the next version",
		Long: `Archive builds the report and stores it as DIR/v1, DIR/v2, and so on: each a BagIt bag with the recipe,
its inputs, the browser runtime and an RO-Crate description. An unchanged report makes no new version.
It prints the version's folder and its hash; keep the hash elsewhere to prove later that nothing was altered.`,
		Example: `  pvreport archive my-study --to archive --label submitted -m "As handed in" --date 2026-06-01`,
		Args:    exactly(1, aRecipe),
		RunE: func(cmd *cobra.Command, args []string) error {
			var date civil.Date
			if err := date.UnmarshalText([]byte(options.Date)); err != nil && options.Date != "" {
				return usageError{err}
			}
			outcome, product, err := runJob(cmd, flags.job(args[0]))
			if err != nil {
				return err
			}
			if date.UnmarshalText([]byte(cmp.Or(options.Date, outcome.Recipe.Date))) == nil {
				options.Date = date.String()
			}
			stored, err := archive.Store(cmd.Context(), dir, outcome, product, options)
			if err != nil {
				return err
			}
			warn(cmd, stored.Warnings)
			if !stored.New {
				fmt.Fprintln(notices(cmd), "the report is unchanged, so no new version was made")
			}
			fmt.Fprintln(cmd.OutOrStdout(), stored.Dir, stored.Hash)
			return nil
		},
	}
	cmd.Flags().StringVar(&dir, "to", "", "the archive's `folder`")
	cmd.Flags().StringVar(&options.Label, "label", "", "a short `name` for the version")
	cmd.Flags().StringVarP(&options.Message, "message", "m", "", "`text` that says why it was made")
	cmd.Flags().StringVar(&options.Date, "date", "",
		"the version's `date` (default: the recipe's, if that is a full date)")
	cmd.Flags().BoolVar(&options.HashesOnly, "hashes-only", false,
		"keep only the hashes of the data files; such a version cannot be rebuilt")
	_ = cmd.MarkFlagRequired("to")
	flags.addTo(cmd)
	flags.addFormatTo(cmd)
	return cmd
}
