package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"pvreport/internal/core/version"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version, and what it was built with",
		Args:  cobra.NoArgs,
		Run: func(cmd *cobra.Command, _ []string) {
			fmt.Fprintf(cmd.OutOrStdout(), "pvreport %s (%s, %s/%s)\n",
				version.Number, runtime.Version(), runtime.GOOS, runtime.GOARCH)
		},
	}
}
