// Command bench measures the built program on whole jobs, beside LibreOffice printing the same workbooks.
// Run it with `make bench`.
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
	runs         int
}

// cost is what one run took.
type cost struct {
	wall   time.Duration
	peakMB float64
}

func (b *bench) all() error {
	fmt.Printf("%s/%s, %d cores, %s\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	fmt.Printf("%-38s %10s %10s %9s\n", "Job", "Seconds", "Each, ms", "Peak, MB")
	if _, _, err := b.job("One building (Valencia)", 1, 11, "build", "samples/valencia.xlsx"); err != nil {
		return err
	}
	small, outputDir, err := b.portfolio("buildings", "fchart", b.buildings, 3)
	if err != nil {
		return err
	}
	office, err := b.libreOffice(outputDir)
	if err != nil {
		return err
	}
	large, _, err := b.portfolio("buildings", "fchart", 10*b.buildings, 1)
	if err != nil {
		return err
	}
	if _, _, err := b.portfolio("hourly buildings", "hourly", b.buildings, 1); err != nil {
		return err
	}
	const students = 200
	exercise := []string{"exercise", "samples/exercise.xlsx", "--variants", strconv.Itoa(students)}
	if _, _, err := b.job("200 students", students, 3, exercise...); err != nil {
		return err
	}
	each := small.wall.Seconds() / float64(b.buildings)
	growth := large.wall.Seconds() / small.wall.Seconds()
	fmt.Printf("\nsunsheet builds %.0f buildings a second, and ten times as many take %.1f times as long.\n", 1/each, growth)
	if office.wall > 0 {
		fmt.Printf("It is %.0f times as fast a building as LibreOffice is at printing alone.\n", office.wall.Seconds()/workbookCount/each)
	}
	return nil
}

func (b *bench) portfolio(name, method string, buildings, repeats int) (cost, string, error) {
	input := filepath.Join(b.dir, fmt.Sprintf("%s-%d.csv", method, buildings))
	if err := os.WriteFile(input, portfolio(method, buildings), 0o644); err != nil {
		return cost{}, "", err
	}
	return b.job(fmt.Sprintf("%d %s", buildings, name), buildings, repeats, "build", input, "--date", "2026-01-01")
}

// job runs the program into a fresh folder each time, prints the median run, and returns the last folder.
func (b *bench) job(name string, items, repeats int, args ...string) (cost, string, error) {
	var costs []cost
	var folder string
	for range repeats {
		b.runs++
		folder = filepath.Join(b.dir, strconv.Itoa(b.runs))
		c, err := measure(exec.Command(b.program, append(args, "-o", folder)...))
		if err != nil {
			return c, "", err
		}
		costs = append(costs, c)
	}
	slices.SortFunc(costs, func(x, y cost) int { return cmp.Compare(x.wall, y.wall) })
	return printRow(name, items, costs[repeats/2]), folder, nil
}

func printRow(name string, items int, c cost) cost {
	fmt.Printf("%-38s %10.3f %10.2f %9.0f\n", name, c.wall.Seconds(), 1000*c.wall.Seconds()/float64(items), c.peakMB)
	return c
}

// workbookCount is how many workbooks LibreOffice is given.
const workbookCount = 20

// libreOffice prints completed workbooks to PDF in one call, after a first call that makes its profile.
func (b *bench) libreOffice(outputDir string) (cost, error) {
	soffice, err := exec.LookPath("soffice")
	if err != nil {
		fmt.Println("LibreOffice is not installed, so there is no comparison.")
		return cost{}, nil //nolint:nilerr // the other figures stand without it
	}
	workbooks, _ := filepath.Glob(filepath.Join(outputDir, "B*.xlsx"))
	if len(workbooks) < workbookCount {
		return cost{}, fmt.Errorf("only %d workbooks to print", len(workbooks))
	}
	out := filepath.Join(b.dir, "printed")
	profile := filepath.ToSlash(filepath.Join(b.dir, "profile"))
	args := []string{"-env:UserInstallation=file://" + profile, "--headless", "--convert-to", "pdf", "--outdir", out}
	if _, err := measure(exec.Command(soffice, append(args, workbooks[0])...)); err != nil {
		return cost{}, err
	}
	c, err := measure(exec.Command(soffice, append(args, workbooks[:workbookCount]...)...))
	if err != nil {
		return c, err
	}
	if pdfs, _ := filepath.Glob(filepath.Join(out, "*.pdf")); len(pdfs) != workbookCount {
		return c, fmt.Errorf("LibreOffice printed %d of %d workbooks", len(pdfs), workbookCount)
	}
	return printRow(fmt.Sprintf("LibreOffice printing %d workbooks", workbookCount), workbookCount, c), nil
}

func measure(command *exec.Cmd) (cost, error) {
	start := time.Now()
	output, err := command.CombinedOutput()
	if err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", command, err, output[:min(len(output), 2000)])
	}
	return cost{wall: time.Since(start), peakMB: peakMB(command.ProcessState)}, nil
}
