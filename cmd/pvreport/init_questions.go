package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"pvreport/cmd/pvreport/internal/draft"
)

// answerFlags adds the flags that tell a draft what its files do not.
func answerFlags(cmd *cobra.Command, a *draft.Answers) {
	flags := cmd.Flags()
	flags.Func("rating", "the rated `power` of each system, such as 5.2kW", a.SetRating)
	flags.Func("site", "the site's `latitude,longitude`, in degrees north and east", a.SetSite)
	flags.Func("timezone", "the `zone` of the site and of its loggers, such as Europe/Madrid or +01:00", a.SetZone)
	flags.Func("plane", "the modules' `tilt,azimuth`, with the azimuth clockwise from north", a.SetPlane)
	flags.Func("area", "the `area` of a module or a cell, such as 1.6m2", a.SetArea)
	flags.StringArrayVar(&a.Clean, "clean", nil, "a washed `module`, or its column")
	flags.StringArrayVar(&a.Soiled, "soiled", nil, "an unwashed `module`, or its column (default all other modules)")
	flags.Func("column", "what a column holds, as `COLUMN=QUANTITY[:UNIT]`, such as P_AC=power:kW", a.AddColumn)
	flags.StringVar(&a.Layout, "layout", "", "a known `layout`, a .yaml file of your own, tracer or none")
	flags.BoolVar(&a.Simulated, "simulated", false, "the files hold simulated data")
	flags.Bool("no-input", false, "ask no questions")
}

// draftAsking drafts a recipe. At a terminal it asks the draft's questions, and drafts again with the answers.
func draftAsking(cmd *cobra.Command, dir string, files []string, answers *draft.Answers) (string, error) {
	noInput, _ := cmd.Flags().GetBool("no-input")
	mayAsk := !noInput && isTerminal(cmd.InOrStdin(), notices(cmd))
	in := bufio.NewScanner(cmd.InOrStdin())
	asked := map[draft.Question]bool{}
	for {
		drafted, err := draft.Write(cmd.Context(), dir, files, *answers)
		if !mayAsk || !ask(cmd, in, drafted.Questions, asked) {
			return drafted.Recipe, err
		}
	}
}

// isTerminal reports whether a user is there to be asked. Tests replace it.
var isTerminal = func(in io.Reader, out io.Writer) bool {
	keyboard, isFile := in.(*os.File)
	screen, isShown := out.(*os.File)
	return isFile && isShown && term.IsTerminal(int(keyboard.Fd())) && term.IsTerminal(int(screen.Fd()))
}

// ask puts the questions that are new, up to a few in all, and reports whether any was answered.
func ask(
	cmd *cobra.Command, in *bufio.Scanner, questions []draft.Question, asked map[draft.Question]bool,
) (answered bool) {
	const most = 6
	for _, q := range questions {
		if asked[q] || len(asked) == most {
			continue
		}
		if len(asked) == 0 {
			fmt.Fprintln(notices(cmd), "The files leave a few things open. Press Enter to skip one.")
		}
		asked[q] = true
		answered = askUntilUnderstood(cmd, in, q) || answered
	}
	return answered
}

func askUntilUnderstood(cmd *cobra.Command, in *bufio.Scanner, q draft.Question) (answered bool) {
	for {
		fmt.Fprint(notices(cmd), q.Text, " ")
		if !in.Scan() || strings.TrimSpace(in.Text()) == "" {
			return false
		}
		err := cmd.Flags().Lookup(q.Flag).Value.Set(q.Prefix + strings.TrimSpace(in.Text()))
		if err == nil {
			return true
		}
		fmt.Fprintln(notices(cmd), err)
	}
}
