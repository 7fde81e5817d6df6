package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"pvreport/internal/core/bulk"
)

// tuneMemory suits the heap to long columns, unless the user has set GOGC.
func tuneMemory() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(-1)
	bulk.Prepare(192 << 20)
	collectEagerly(0)
}

// collectEagerly keeps the heap within a twentieth, or 12 MB, of the most that has been in use.
// The heap is mostly columns of numbers, which cost nothing to scan, while fresh memory is slow to touch.
// It runs again after every collection.
func collectEagerly(most uint64) {
	const slack, least = 12 << 20, 32 << 20
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(sample[0].Value.Uint64(), 4<<20) // the runtime's own floor
	most = max(most, live)
	goal := max(most+max(most/20, slack), least)
	debug.SetGCPercent(int(100 * (goal - live) / live))
	runtime.SetFinalizer(new(*int), func(**int) { collectEagerly(most) })
}
