package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"pvreport/cmd/pvreport/internal/pipeline"
	"pvreport/internal/store/archive"
)

func verifyCommand() *cobra.Command {
	var rebuild bool
	var tolerance float64
	cmd := &cobra.Command{
		Use:   "verify VERSION|ZIP|ARCHIVE|FOLDER",
		Short: "Name every missing, extra or changed file, and recompute on request",
		Long: `Verify checks the hashes of a version, its zip file, a whole archive or a plain output folder.
With --rebuild it also recomputes each version from the inputs that it holds, with no network.`,
		Example: "  pvreport verify archive\n  pvreport verify archive/v2 --rebuild",
		Args:    exactly(1, "a version, its zip, an archive or an output folder"),
		RunE: func(cmd *cobra.Command, args []string) error {
			target, err := archive.Open(args[0])
			if err != nil {
				return err
			}
			defer target.Close()
			if rebuild && len(target.Versions) == 0 {
				return fmt.Errorf("%s: an output folder holds no inputs to rebuild from; use pvreport build --check, "+
					"or verify an archived version", args[0])
			}
			checks, err := target.Verify(cmd.Context())
			if err != nil {
				return err
			}
			var failed error
			for i, check := range checks {
				verdict := "every file is as recorded"
				err := check.Err()
				if err == nil && rebuild {
					verdict, err = pipeline.Rebuild(cmd.Context(), target.Versions[i], tolerance)
					verdict = "every file is as recorded; rebuilt: " + verdict
				}
				if err != nil {
					fmt.Fprintln(cmd.OutOrStdout(), err)
					failed = errDifferent
					continue
				}
				fmt.Fprintf(cmd.OutOrStdout(), "%s: %s\n", check.Label, verdict)
				if check.Hash != "" {
					fmt.Fprintln(cmd.OutOrStdout(), "  hash", check.Hash)
				}
			}
			return errors.Join(failed, cmd.Context().Err())
		},
	}
	cmd.Flags().BoolVar(&rebuild, "rebuild", false, "recompute from the stored inputs, and compare")
	cmd.Flags().Float64Var(&tolerance, "tolerance", 1e-6,
		"the `share` of its size by which a number from another program or processor may differ")
	limitTolerance(cmd, &tolerance)
	return cmd
}
