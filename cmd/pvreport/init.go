package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"pvreport/cmd/pvreport/internal/draft"
	"pvreport/cmd/pvreport/internal/scaffold"
	"pvreport/internal/store/output"
)

func initCommand() *cobra.Command {
	var example string
	var from []string
	var answers draft.Answers
	cmd := &cobra.Command{
		Use:   "init DIR [--example NAME | --from FILE...]",
		Short: "Start a study from a shipped one, or from your own files",
		Long: `Init writes a recipe into DIR, with the schema that gives editors completion. It overwrites nothing.
With --from it looks at your files and drafts a commented recipe that answers their question. What only you know
comes from the flags, or at a terminal from a few questions. With neither flag it writes a small recipe to edit.`,
		Example: "  pvreport init my-study --example kalkbult-2016\n  pvreport init my-study --from logs/*.csv " +
			"--rating 5.2kW",
		Args: oneOrMore("a folder for the study"),
		RunE: func(cmd *cobra.Command, args []string) error {
			files, err := newStudy(cmd, args[0], example, from, args[1:], &answers)
			if err == nil {
				err = scaffold.Write(cmd.Context(), args[0], files)
			}
			if err != nil {
				return err
			}
			path := filepath.Join(args[0], scaffold.RecipeFile)
			next := "pvreport build " + quoted(args[0])
			if len(from) > 0 {
				warn(cmd, draft.Doubts(path, string(files[scaffold.RecipeFile])))
				next = "check the columns and units that it guessed, then " + next
			}
			fmt.Fprintf(notices(cmd), "wrote %s; next: %s\n", path, next)
			return nil
		},
	}
	cmd.Flags().StringVar(&example, "example", "",
		"copy the shipped study of this `name`: "+strings.Join(scaffold.Examples(), ", "))
	cmd.Flags().StringArrayVar(&from, "from", nil, "draft a recipe for this `file` or folder, and those that follow it")
	answerFlags(cmd, &answers)
	cmd.MarkFlagsMutuallyExclusive("example", "from")
	_ = cmd.RegisterFlagCompletionFunc("example",
		cobra.FixedCompletions(scaffold.Examples(), cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func newStudy(
	cmd *cobra.Command, dir, example string, from, more []string, answers *draft.Answers,
) (output.Files, error) {
	switch info, err := os.Stat(dir); {
	case err == nil && !info.IsDir():
		return nil, usageError{
			fmt.Errorf("%s is a file; name the study's folder first, and data files after --from", dir),
		}
	case len(from) > 0:
		recipe, err := draftAsking(cmd, dir, append(from, more...), answers)
		return scaffold.Of(recipe), namedHere(err)
	case len(more) > 0:
		return nil, usageError{errors.New("init takes one folder; data files go after --from")}
	case example != "":
		return scaffold.Example(example)
	}
	return scaffold.Starter(), nil
}
