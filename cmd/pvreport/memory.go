package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// collectEagerly keeps the heap within a twentieth of what is in use, or 16 MB if that is more, unless the user has set GOGC.
// The heap is mostly columns of numbers, which cost nothing to scan, while fresh memory is slow to touch.
// It runs again after every collection.
func collectEagerly() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const slack = 16 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(5, 100*slack/max(live[0].Value.Uint64(), slack/4))))
	runtime.SetFinalizer(new(*int), func(**int) { collectEagerly() })
}
