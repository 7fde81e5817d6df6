package diag

import "testing"

func TestSuggestion(t *testing.T) {
	known := []string{"t", "title", "P3"}
	for got, want := range map[string]string{
		"titel": `did you mean "title"?`, "p3": `did you mean "P3"?`, "": "use one of: t, title, P3",
		"other": "use one of: t, title, P3",
	} {
		if hint := Suggestion(got, known); hint != want {
			t.Errorf("for %q: %s, want %s", got, hint, want)
		}
	}
}
