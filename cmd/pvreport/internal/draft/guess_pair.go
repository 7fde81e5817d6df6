package draft

import (
	"slices"
	"strings"

	"pvreport/internal/read/standard"
)

var (
	soiledName = words(`soil(ed)?|dirty?|dusty?|unclean*|unwashed|suci[oa]s?`,
		`sale|encrasse*|verschmutzt*|schmutzig*|suj[oa]s?`)
	cleanName = words(`clean(ed)?|washed|limpi[oa]s?|propre|nettoye*|sauber*|gereinigt*|limp[oa]s?`)
	// A module that a soiled one is compared with, whatever else it is called.
	referenceName = words(`ref*|control`)
	currentName   = words(`i sc|current|corriente|courant|strom|corrente|^i|i$`)
	notOutputName = words(temperature + `|ratio|[vu] oc|volt*|loss|moisture|humid*|flag|tension|spannung`)
)

// marksPair reports whether a name says that its column is of one side of a soiling station.
func marksPair(name string) bool {
	return soiledName.MatchString(name) || cleanName.MatchString(name) || referenceName.MatchString(name)
}

// guessPair finds the clean and the soiled module of a soiling station: the columns that the user names, or else two
// whose names differ only in saying so, by their currents if it logs those.
func (s *source) guessPair(statedClean, statedSoiled []string) {
	clean, soiled := s.findPair()
	clean, soiled = s.overrule(statedClean, clean, soiled)
	soiled, clean = s.overrule(statedSoiled, soiled, clean)
	if clean == "" || soiled == "" || len(s.time) == 0 {
		return
	}
	s.columns = append(s.columns, &mapping{name: "clean", from: clean}, &mapping{name: "soiled", from: soiled})
	for _, c := range s.candidates {
		if !c.isStated && (soiledName.MatchString(c.words) || marksPair(c.words) && !isLight(c.quantity)) {
			c.quantity = "" // it is of one side, and not of the whole station
		}
	}
}

// overrule puts the column that the user names on one side of a pair. If it was on the other, the two change places.
func (s *source) overrule(stated []string, side, other string) (string, string) {
	switch {
	case len(stated) == 0 || s.column(stated[0]) == nil:
		return side, other
	case s.column(stated[0]).Name == other:
		return other, side
	}
	return s.column(stated[0]).Name, other
}

func (s *source) findPair() (clean, soiled string) {
	best := 0
	for _, dirty := range s.candidates {
		isOutput := dirty.hasReadings() && !notOutputName.MatchString(dirty.words) &&
			!auxiliary.MatchString(withoutMax(dirty.words))
		if !isOutput || !soiledName.MatchString(dirty.words) {
			continue
		}
		for _, other := range s.candidates {
			if merit := pairMerit(other, dirty); merit > best && other.hasReadings() {
				best = merit
				clean = other.Name
				soiled = dirty.Name
			}
		}
	}
	return clean, soiled
}

func withoutMax(name string) string { return strings.Replace(name, "p max", "p", 1) }

// pairMerit is above zero if a column is the clean twin of a soiled one, and highest for currents.
func pairMerit(clean, soiled *candidate) int {
	marker := cleanName
	if !marker.MatchString(clean.words) {
		marker = referenceName
	}
	rest := func(c *candidate, marker func(string, string) string) []string {
		return slices.DeleteFunc(strings.Fields(marker(c.words, "")), isNumber)
	}
	isTwin := slices.Equal(rest(clean, marker.ReplaceAllString), rest(soiled, soiledName.ReplaceAllString))
	switch {
	case !isTwin || !marker.MatchString(clean.words) || soiledName.MatchString(clean.words):
		return 0
	case currentName.MatchString(soiled.words):
		return 2
	}
	return 1
}

// sides parts modules into the clean and the soiled ones: as the user says, or else as their names do.
// If the user names only the clean ones, all others are soiled.
func sides(modules, statedClean, statedSoiled []string) (clean, soiled []string) {
	for _, module := range modules {
		name := standard.Words(module)
		switch {
		case slices.Contains(statedClean, module):
			clean = append(clean, module)
		case slices.Contains(statedSoiled, module), statedClean != nil && statedSoiled == nil:
			soiled = append(soiled, module)
		case statedClean != nil:
		case soiledName.MatchString(name):
			soiled = append(soiled, module)
		case marksPair(name), statedSoiled != nil:
			clean = append(clean, module)
		}
	}
	return clean, soiled
}
