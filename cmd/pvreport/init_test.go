package main

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

func TestInitAsksAtATerminal(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "log.csv", "date,Yield (kWh)\n2024-05-13,20\n2024-05-14,25\n2024-05-15,15\n")
	before := isTerminal
	t.Cleanup(func() { isTerminal = before })
	isTerminal = func(io.Reader, io.Writer) bool { return true }

	var said bytes.Buffer
	cmd := initCommand()
	cmd.SetArgs(line("study", "--from", "log.csv"))
	cmd.SetIn(strings.NewReader("five\n5 kWp\n"))
	cmd.SetErr(&said)
	studytest.Must(t, cmd.ExecuteContext(t.Context()))
	recipe, err := os.ReadFile("study/recipe.yaml")
	studytest.Must(t, err)
	isRated := strings.Contains(string(recipe), "\n    rated_power: 5 kW\n")
	if !isRated || !strings.Contains(said.String(), "write a number and its unit") {
		t.Errorf("it said %s\nand wrote %s", &said, recipe)
	}
}
