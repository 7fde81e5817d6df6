package inspect

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pvreport/internal/read/dataset"
	"pvreport/internal/study/spec"
)

func run(t *testing.T, text string) (string, error) {
	path := filepath.Join(t.TempDir(), "a.csv")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	_, err := File(t.Context(), &out, dataset.Options{Path: []spec.Text{{Value: path}}})
	return strings.Join(strings.Fields(out.String()), " "), err
}

func TestFile(t *testing.T) {
	got, err := run(t,
		"Roof logger\nDay;Clock;T\n;;\xb0C\n13.05.2016;12:00;21,5\n13.05.2016;12:10;NAN\n13.05.2016;12:20;23\n")
	for _, want := range []string{
		"Encoding Windows-1252 Separator semicolon Decimal mark comma Header line 2, with units on line 3",
		"Rows 3 Time none until the dataset has time: [Day, Clock] Period 2016-05-13T12:00:00Z to " +
			"2016-05-13T12:20:00Z, usually 10 min apart",
		"T number degC 1 21.5 to 23",
	} {
		if err != nil || !strings.Contains(got, want) {
			t.Errorf("got %s, %v; want %s in it", got, err, want)
		}
	}
}

func TestLayoutIsShownDespiteAFault(t *testing.T) {
	got, err := run(t, "time,x\n03/04/2016,1\n")
	if err == nil || !strings.Contains(err.Error(), "date_order") || !strings.Contains(got, "Separator comma") {
		t.Errorf("got %s, %v", got, err)
	}
}
