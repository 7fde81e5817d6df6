package assets

import (
	"encoding/base64"
	"encoding/hex"
	"slices"
	"strings"
)

// Link is a script at an address that the user gave. A browser runs it only if it has the pinned checksum.
type Link struct{ URL, Integrity string }

// Links returns the scripts of a runtime folder that is served at base.
func Links(base string) (charts, maths Link) {
	link := func(name string) Link {
		sum, _ := hex.DecodeString(pins[slices.IndexFunc(pins, func(p pin) bool { return p.name == name })].sha256)
		return Link{strings.TrimRight(base, "/") + "/" + name, "sha256-" + base64.StdEncoding.EncodeToString(sum)}
	}
	return link(echartsScript), link(katexScript)
}
