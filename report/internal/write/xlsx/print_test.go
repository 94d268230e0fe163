package xlsx

import (
	"slices"
	"testing"
)

func TestAFormsLinesFillThePageAndLeaveNoStrays(t *testing.T) {
	// After 4 other lines, on a page of 10.
	for lines, want := range map[int][]int{6: nil, 7: {8}, 8: {9}, 12: {10}, 17: {10, 18}} {
		s := &sheet{}
		for range 4 + lines {
			s.add(cell{}).points = 10
		}
		s.keepEndsTogether(4)
		if got := s.breaks(100); !slices.Equal(got, want) {
			t.Errorf("%d lines: pages start at %v, want %v", lines, got, want)
		}
	}
}
