package calc

import (
	"fmt"
	"strings"
)

// Problem is something wrong or doubtful in a project. It holds no prose: callers word it from Code.
type Problem struct {
	Code string
	// Field is the key of the input to mend, such as "hot_temperature", or empty.
	Field string
	// Month is the month of a monthly Field, from 1, or 0.
	Month int
	// Words, Numbers and Months, from 1, fill in the sentence.
	Words   []string
	Numbers []float64
	Months  []int
}

// Problems is the error of a project that cannot be computed. It lists every reason found.
type Problems []Problem

func (ps Problems) Error() string {
	parts := make([]string, len(ps))
	for i, p := range ps {
		parts[i] = fmt.Sprintf("%s: %s", p.Field, p.Code)
	}
	return strings.Join(parts, "; ")
}
