package batch

import (
	"context"
	"regexp"
	"testing"
	"time"
)

// RunAs makes the program pass for another build until the test ends. The test must not be parallel.
func RunAs(tb testing.TB, build *string) {
	tb.Helper()
	own := programStamp
	programStamp = func() string { return *build }
	tb.Cleanup(func() { programStamp = own })
}

// BuildOn is Build on another day.
func BuildOn(ctx context.Context, today time.Time, inputs []Input, o Options) error {
	r := NewRun(o, o.FallbackLanguage())
	r.today = today
	_, err := r.build(ctx, inputs)
	return err
}

func TestTheProgramKnowsItsOwnFile(t *testing.T) {
	if stamp := programStamp(); !regexp.MustCompile(`^[1-9]\d+ [0-9a-f]+$`).MatchString(stamp) {
		t.Errorf("the stamp %q is not a size and a checksum", stamp)
	}
}
