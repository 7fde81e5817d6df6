package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"pvreport/internal/bulk"
)

// tuneMemory suits the heap to long columns, unless the user has set GOGC.
func tuneMemory() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(-1)
	bulk.Prepare(192 << 20)
	collectEagerly()
}

// collectEagerly keeps the heap within a twentieth of what is in use, or 32 MB if that is more.
// The heap is mostly columns of numbers, which cost nothing to scan, while fresh memory is slow to touch.
// It runs again after every collection.
func collectEagerly() {
	const slack = 32 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(5, 100*slack/max(live[0].Value.Uint64(), slack/4))))
	runtime.SetFinalizer(new(*int), func(**int) { collectEagerly() })
}
