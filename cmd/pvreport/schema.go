package main

import (
	"github.com/spf13/cobra"

	"pvreport/cmd/pvreport/internal/pipeline"
	"pvreport/internal/engine/reference"
	"pvreport/internal/store/manifest"
)

func schemaCommand() *cobra.Command {
	var file string
	cmd := &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of recipes, which gives editors completion and checking",
		Long: "Schema prints the JSON Schema of recipes. Save it beside a recipe, and start the recipe with:\n\n  " +
			reference.EditorLine,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			schema, err := manifest.JSON(reference.Schema(pipeline.Kinds))
			if err != nil {
				return err
			}
			return emit(cmd, file, schema)
		},
	}
	cmd.Flags().StringVarP(&file, "output", "o", "", "write to this `file`, not standard output")
	return cmd
}
