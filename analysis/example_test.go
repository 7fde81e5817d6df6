package analysis_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"

	"pvreport/analysis"
	"pvreport/recipes"
)

// The pyranometer's 2 % is each efficiency's whole uncertainty: 240 W / (1000 W/m² × 1.6 m²) = 15 %, with u = 0.3 %.
func ExampleResults_Table() {
	recipe, err := recipes.Load("../testdata/efficiency.yaml")
	if err != nil {
		log.Fatal(err)
	}
	results, err := analysis.Run(context.Background(), recipe)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Contains(results.TableNames(), "modules.rows"), results.ValueNames()[0])

	rows, err := results.Table("modules.rows")
	if err != nil {
		log.Fatal(err)
	}
	module, errModule := rows.Column("module")
	efficiency, errEfficiency := rows.Column("efficiency")
	if err := errors.Join(errModule, errEfficiency); err != nil {
		log.Fatal(err)
	}
	for row, v := range efficiency.Values {
		fmt.Printf("%s: %.2f ± %.2f %s\n", module.Text[row], v.Value, v.U, v.Unit)
	}
	// Output:
	// true modules.best
	// A: 15.00 ± 0.30 %
	// B: 12.50 ± 0.25 %
	// C: NaN ± NaN %
}
