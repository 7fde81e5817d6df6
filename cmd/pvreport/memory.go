package main

import (
	"os"
	"runtime/debug"
)

// ballast is never touched, so it takes no memory. It counts as live, which gives a small build some room between collections.
var ballast []byte

// collectEagerly keeps the heap within a tenth of what is in use, unless the user has set GOGC.
// The heap is mostly columns of numbers, which cost nothing to scan, while fresh memory is slow to touch.
func collectEagerly() {
	if os.Getenv("GOGC") == "" {
		ballast = make([]byte, 160<<20)
		debug.SetGCPercent(10)
	}
}
