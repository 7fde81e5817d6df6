package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"pvreport/internal/core/diag"
	"pvreport/internal/read/inputs"
	"pvreport/internal/store/archive"
	"pvreport/internal/store/output"
)

// notices returns where progress and warnings go: standard error, unless --quiet is given.
func notices(cmd *cobra.Command) io.Writer {
	if quiet, _ := cmd.Flags().GetBool("quiet"); quiet {
		return io.Discard
	}
	return cmd.ErrOrStderr()
}

func warn(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(notices(cmd), "warning:", warning)
	}
}

// emit writes text to a file, or to standard output if none is named.
func emit(cmd *cobra.Command, file string, text []byte) error {
	if file != "" {
		if err := archive.CheckOutside(file); err != nil {
			return err
		}
		return output.Explain(file, output.WriteFile(file, output.Bytes(text)))
	}
	_, err := cmd.OutOrStdout().Write(text)
	return err
}

// quoted returns a path as a suggested command needs it.
func quoted(path string) string {
	if strings.ContainsAny(path, " &()'") {
		return `"` + path + `"`
	}
	return path
}

// namedHere mends the remedy for a missing file that the command line names, and not a recipe.
func namedHere(err error) error {
	var faults diag.List
	faults.Add(diag.Span{}, err)
	for _, fault := range faults {
		if fault.Hint == inputs.RelativeHint {
			fault.Hintf("check its name, and the folder that you are in")
		}
	}
	return faults.Err()
}

// progress shows a bar of the bytes read, on a terminal and once the work has lasted a while. Call done at its end.
func progress(cmd *cobra.Command) (onRead func(read, opened int64), done func()) {
	const delay, refresh = 400 * time.Millisecond, 100 * time.Millisecond
	out, isFile := notices(cmd).(*os.File)
	if !isFile || !term.IsTerminal(int(out.Fd())) {
		return nil, func() {}
	}
	var read, opened atomic.Int64
	stop := make(chan struct{})
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		bar := progressbar.NewOptions64(1, progressbar.OptionSetWriter(out), progressbar.OptionSetPredictTime(false))
		for wait := delay; ; wait = refresh {
			select {
			case <-stop:
				_ = bar.Clear()
				return
			case <-time.After(wait):
			}
			// Reading is taken as nine tenths of the work, so the bar never stands full while the rest goes on.
			bytes := read.Load()
			total := max(opened.Load(), bytes)
			bar.ChangeMax64(total*10/9 + 1)
			bar.Describe(map[bool]string{true: "reading", false: "computing"}[bytes < total])
			_ = bar.Set64(bytes)
		}
	}()
	return func(r, o int64) { read.Add(r); opened.Add(o) }, func() { close(stop); <-stopped }
}
