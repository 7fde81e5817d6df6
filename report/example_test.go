package report_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"pvreport/analysis"
	"pvreport/recipes"
	"pvreport/report"
)

// The recipe is example H.2 of JCGM 100, whose table H.3 gives R = 127.732 Ω with u = 0.071 Ω.
func Example() {
	must := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "report")
	must(err)
	defer os.RemoveAll(dir)

	recipe, err := recipes.Load("../testdata/impedance.yaml")
	must(err)
	results, err := analysis.Run(ctx, recipe)
	must(err)
	resistance, err := results.Value("circuit.R")
	must(err)
	fmt.Printf("R = %.3f ± %.3f %s\n", resistance.Value, resistance.U, resistance.Unit)

	composed, err := report.Compose(ctx, results, report.Options{})
	must(err)
	must(report.Write(ctx, composed, dir))
	fmt.Println("verified:", report.Verify(ctx, dir) == nil)
	// Output:
	// R = 127.732 ± 0.071 ohm
	// verified: true
}
