//go:build linux

package batch_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"sunsheet/report/internal/testkit/e2e"
	"sunsheet/report/internal/testkit/testenv"
)

// BenchmarkThousand runs the command on 1,000 buildings: once to bind them, and then twice, with ten changed in between.
// It gives processor time beside the clock's, which other work on the machine disturbs more.
func BenchmarkThousand(b *testing.B) {
	dir := b.TempDir()
	program := filepath.Join(dir, "sunsheet")
	if out, err := exec.CommandContext(b.Context(), "go", "build", "-o", program, testenv.Root(b)+"/cmd/sunsheet").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	run := func(added int, flags ...string) (clock, processor time.Duration, megabytes float64) {
		cities := strings.Fields("Sevilla Madrid Valencia Zaragoza Bilbao Murcia Barcelona Burgos")
		var table strings.Builder
		table.WriteString(tableHead + ",energy_price,cost_per_m2\n")
		for i := range 1000 {
			dwellings := 5 + i%60
			if i%100 == 0 {
				dwellings += added
			}
			fmt.Fprintf(&table, "B%d,,%s,%d,2.3,0.76,3.8,0.11,620\n", i, cities[i%len(cities)], dwellings)
		}
		in := e2e.Write(b, filepath.Join(dir, "in.csv"), table.String())
		command, start := exec.CommandContext(b.Context(), program, append([]string{"build", in}, flags...)...), time.Now()
		e2e.Check(b, command.Run())
		state := command.ProcessState
		return time.Since(start), state.UserTime() + state.SystemTime(), float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	}
	for b.Loop() {
		e2e.Check(b, os.RemoveAll(filepath.Join(dir, "in-reports")))
		_, _, megabytes := run(0, "--combine")
		b.ReportMetric(megabytes, "bound-MB")
		e2e.Check(b, os.RemoveAll(filepath.Join(dir, "in-reports")))
		firstClock, firstProcessor, _ := run(0)
		clock, processor, _ := run(1)
		b.ReportMetric(firstProcessor.Seconds(), "first-cpu-s")
		b.ReportMetric(float64(processor)/float64(firstProcessor), "second/first-cpu")
		b.ReportMetric(float64(clock)/float64(firstClock), "second/first-clock")
	}
}
