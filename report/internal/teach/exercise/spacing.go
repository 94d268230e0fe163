package exercise

import (
	"encoding/binary"
	"hash/fnv"
	"io"
	"math"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/teach/task"
)

// Two variants whose data differ in one step alone are a single slip apart, so that a copy of one cannot be told from honest work.
const (
	wantedSpacing = 3
	leastSpacing  = 2
)

// steps identifies the data that each answer of a variant brings in.
type steps []uint64

func stepsOf(items []task.Item) steps {
	s := make(steps, len(items))
	for i, it := range items {
		h := fnv.New64a()
		writeNumbers(h, it.Recipe)
		s[i] = h.Sum64()
	}
	return s
}

func writeNumbers(hash io.Writer, r formula.Recipe) {
	var buffer [8]byte
	for _, n := range r.Numbers {
		// Single precision drops the dust of arithmetic, and a hash takes whatever is written.
		_, _ = hash.Write(binary.LittleEndian.AppendUint32(buffer[:0], math.Float32bits(float32(n))))
	}
	for _, part := range r.Of {
		writeNumbers(hash, part)
	}
}

// distance is in how many steps a variant differs from the nearest of some others, as far as wantedSpacing.
func (s steps) distance(others []steps) int {
	least := wantedSpacing
	for _, other := range others {
		differing := 0
		for i := range s {
			if i >= len(other) || s[i] != other[i] {
				differing++
			}
		}
		least = min(least, differing)
	}
	return least
}
