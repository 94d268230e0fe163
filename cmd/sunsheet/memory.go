package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
)

// paceGarbage lets more garbage gather during a long build, which is quicker, but no more than keeps 10,000 buildings within 300 MB.
// It waits for the first building, since only then are the inputs read and counted. A user's own settings stand.
func paceGarbage(progress func(done, total int)) (paced func(done, total int), undo func()) {
	const longRun, percent, leastBytes, bytesPerBuilding = 100, 200, 280 << 20, 25 << 10
	percentBefore, limitBefore, isPaced := 0, int64(0), false
	paced = func(done, total int) {
		if !isPaced && total >= longRun && os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			limitBefore = debug.SetMemoryLimit(max(leastBytes, int64(total)*bytesPerBuilding, int64(memory.NextGC)))
			percentBefore, isPaced = debug.SetGCPercent(percent), true
		}
		progress(done, total)
	}
	return paced, func() {
		if isPaced {
			debug.SetGCPercent(percentBefore)
			debug.SetMemoryLimit(limitBefore)
		}
	}
}

// limitMemory has the garbage of the largest class collected sooner, unless the user has set a limit. It gives what undoes it.
func limitMemory() (undo func()) {
	const classBytes = 320 << 20
	before := debug.SetMemoryLimit(-1)
	if before == math.MaxInt64 {
		debug.SetMemoryLimit(classBytes)
	}
	return func() { debug.SetMemoryLimit(before) }
}
