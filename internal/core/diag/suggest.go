package diag

import (
	"fmt"
	"strings"
)

// Suggestion is the remedy for an unknown name: the nearest known one, or else a short list.
func Suggestion(got string, known []string) string {
	const most = 14
	if name, ok := Nearest(got, known); ok {
		return fmt.Sprintf("did you mean %q?", name)
	}
	switch {
	case len(known) == 0:
		return ""
	case len(known) > most:
		return fmt.Sprintf("use one of: %s, and %d more", strings.Join(known[:most], ", "), len(known)-most)
	}
	return "use one of: " + strings.Join(known, ", ")
}

// Nearest returns the known name that got is most likely a slip for: at most one edit in three letters.
func Nearest(got string, known []string) (name string, ok bool) {
	const longest = 200
	typed := []rune(strings.ToLower(got))
	if len(typed) == 0 || len(typed) > longest {
		return "", false
	}
	best := min(max(1, len(typed)/3), 3) + 1
	for _, candidate := range known {
		if d := distance(typed, []rune(strings.ToLower(candidate))); d < best && candidate != got {
			name, best, ok = candidate, d, true
		}
	}
	return name, ok
}

// distance counts insertions, deletions, substitutions and swaps of neighbours.
func distance(a, b []rune) int {
	twoBack := make([]int, len(b)+1)
	previous := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			substitute := previous[j]
			if a[i] != b[j] {
				substitute++
			}
			row[j+1] = min(substitute, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], twoBack[j-1]+1)
			}
		}
		twoBack, previous, row = previous, row, twoBack
	}
	return previous[len(b)]
}
