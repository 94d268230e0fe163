// Command bench measures the built program on whole jobs, beside LibreOffice printing the same workbooks.
// Run it with `make bench`. It prints the table of docs/performance.md.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"time"
)

func main() {
	program := flag.String("program", "bin/sunsheet", "the program to measure")
	buildings := flag.Int("buildings", 1000, "the size of a portfolio; the large one is ten times as many")
	flag.Parse()
	dir, err := os.MkdirTemp("", "sunsheet-bench-")
	if err != nil {
		log.Fatal(err)
	}
	err = (&bench{program: *program, dir: dir, buildings: *buildings}).all()
	_ = os.RemoveAll(dir)
	if err != nil {
		log.Fatal(err)
	}
}

type bench struct {
	program, dir string
	buildings    int
	// Some jobs leave what they took, for later ones to be compared with.
	plain, large, office cost
	// largestKB is the size of the largest report that was seen.
	largestKB int64
}

// cost is what one run took.
type cost struct {
	wall   time.Duration
	peakMB float64
}

func (b *bench) all() error {
	fmt.Printf("%s/%s, %d cores, %s\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	fmt.Print("| Job | Time | Memory | Aim |\n|---|---|---|---|\n")
	for _, job := range []func() error{
		b.oneBuilding, b.plainPortfolio, b.secondRun, b.libreOffice, b.largePortfolio, b.otherPortfolios, b.exercise, b.page, b.samples,
	} {
		if err := job(); err != nil {
			return err
		}
	}
	each := b.plain.wall.Seconds() / float64(b.buildings)
	fmt.Print("\n| Figure | Measured | Aim |\n|---|---|---|\n")
	fmt.Printf("| A building of the %s, with its report and workbook | %.1f ms | |\n", grouped(b.buildings), 1000*each)
	if b.office.wall > 0 {
		times := b.office.wall.Seconds() / workbookCount / each
		fmt.Printf("| LibreOffice printing that workbook | %.0f times as long | At least 60 |\n", times)
	}
	fmt.Printf("| Ten times the buildings | %.1f times as long | At most 11 |\n", b.large.wall.Seconds()/b.plain.wall.Seconds())
	fmt.Printf("| The largest report of these jobs and of the samples | %d KB | Under 200 KB |\n", b.largestKB)
	return nil
}

// output is the folder that every job writes to.
func (b *bench) output() string { return filepath.Join(b.dir, "output") }

func (b *bench) oneBuilding() error {
	c, err := b.fresh(11, "build", "samples/valencia.xlsx")
	return row("One building, Valencia", c, "0.2 s", err)
}

func (b *bench) plainPortfolio() (err error) {
	b.plain, err = b.build(3, portfolio(b.buildings, plain))
	return row(grouped(b.buildings)+" buildings, with the summary", b.plain, "300 MB", err)
}

// secondRun follows plainPortfolio.
func (b *bench) secondRun() error {
	c, err := median(3, func() (cost, error) { return b.run(b.buildArguments()...) })
	return row("The same again, with nothing changed", c, "", err)
}

func (b *bench) largePortfolio() (err error) {
	b.large, err = b.build(1, portfolio(10*b.buildings, plain))
	return row(grouped(10*b.buildings)+" buildings", b.large, "300 MB", err)
}

func (b *bench) otherPortfolios() error {
	c, err := b.build(1, portfolio(b.buildings, mixed...))
	if err := row(grouped(b.buildings)+" mixed buildings", c, "300 MB", err); err != nil {
		return err
	}
	c, err = b.build(1, portfolio(b.buildings, hourly))
	return row(grouped(b.buildings)+" hourly buildings", c, "300 MB", err)
}

func (b *bench) exercise() error {
	c, err := median(3, func() (cost, error) { return b.runAfresh("exercise", "samples/exercise.xlsx", "--variants", "200") })
	return row("An exercise for 200 students", c, "15 s, 400 MB", err)
}

// samples builds those with the longest reports, only for their sizes.
func (b *bench) samples() error {
	for _, name := range []string{"cartera", "denver", "edificio", "factory", "obras", "office", "portfolio"} {
		if _, err := b.fresh(1, "build", "samples/"+name+".xlsx"); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) input() string { return filepath.Join(b.dir, "portfolio.csv") }

func (b *bench) buildArguments() []string {
	return []string{"build", b.input(), "--date", "2026-01-01"}
}

func (b *bench) build(repeats int, table []byte) (cost, error) {
	if err := os.WriteFile(b.input(), table, 0o644); err != nil {
		return cost{}, err
	}
	return b.fresh(repeats, b.buildArguments()...)
}

// fresh builds into an empty folder some times, and notes the size of the buildings' reports.
func (b *bench) fresh(repeats int, args ...string) (cost, error) {
	c, err := median(repeats, func() (cost, error) { return b.runAfresh(args...) })
	reports, _ := filepath.Glob(filepath.Join(b.output(), "*.pdf"))
	for _, path := range reports {
		if info, err := os.Stat(path); err == nil && info.Name() != "summary.pdf" {
			b.largestKB = max(b.largestKB, (info.Size()+999)/1000)
		}
	}
	return c, err
}

func (b *bench) runAfresh(args ...string) (cost, error) {
	if err := os.RemoveAll(b.output()); err != nil {
		return cost{}, err
	}
	return b.run(args...)
}

func (b *bench) run(args ...string) (cost, error) {
	return measure(exec.Command(b.program, append(args, "-o", b.output())...))
}

func measure(command *exec.Cmd) (cost, error) {
	start := time.Now()
	output, err := command.CombinedOutput()
	if err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", command, err, output[:min(len(output), 2000)])
	}
	return cost{wall: time.Since(start), peakMB: peakMB(command.ProcessState)}, nil
}

func median(repeats int, run func() (cost, error)) (cost, error) {
	costs := make([]cost, repeats)
	for i := range costs {
		var err error
		if costs[i], err = run(); err != nil {
			return cost{}, err
		}
	}
	slices.SortFunc(costs, func(x, y cost) int { return cmp.Compare(x.wall, y.wall) })
	return costs[repeats/2], nil
}

// row prints a job's line of the table, unless the job failed.
func row(job string, c cost, aim string, err error) error {
	if err != nil {
		return err
	}
	const shortest = 100 * time.Millisecond
	took, memory := fmt.Sprintf("%.1f s", c.wall.Seconds()), ""
	if c.wall < shortest {
		took = fmt.Sprintf("%d ms", c.wall.Round(time.Millisecond).Milliseconds())
	} else if c.wall < time.Second {
		took = fmt.Sprintf("%.2f s", c.wall.Seconds())
	}
	if c.peakMB > 0 {
		memory = fmt.Sprintf("%.0f MB", c.peakMB)
	}
	fmt.Printf("| %s | %s | %s | %s |\n", job, took, memory, aim)
	return nil
}

// grouped writes a number with its thousands apart.
func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}
