package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"pvreport/internal/store/archive"
)

func exportCommand() *cobra.Command {
	var file string
	cmd := &cobra.Command{
		Use:     "export VERSION -o FILE.zip",
		Short:   "Pack an archived version as a reproducible zip file, for a repository",
		Example: "  pvreport export archive/v2 -o deposit.zip",
		Args:    exactly(1, "a version, such as archive/v1"),
		RunE: func(cmd *cobra.Command, args []string) error {
			target, err := archive.Open(args[0])
			if err != nil {
				return err
			}
			defer target.Close()
			if err = target.Export(cmd.Context(), file); err == nil {
				fmt.Fprintln(notices(cmd), "wrote", file)
			}
			return err
		},
	}
	cmd.Flags().StringVarP(&file, "output", "o", "", "the zip `file` to write")
	_ = cmd.MarkFlagRequired("output")
	return cmd
}
