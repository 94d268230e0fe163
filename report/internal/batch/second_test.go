package batch_test

import (
	"bytes"
	"image"
	"image/png"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/testkit/e2e"
	"sunsheet/report/internal/testkit/testenv"
)

// weeklyOffice is an input with every kind of dependency, each of which can be changed and changed back.
type weeklyOffice struct {
	dir, weather, program string
	changed               map[string]bool
}

func newWeeklyOffice(t *testing.T) *weeklyOffice {
	t.Helper()
	year := e2e.Must(os.ReadFile(testenv.Weather(t, "PVGIS_tmy_45.000_8.000_2005_2023.epw")))
	o := &weeklyOffice{dir: t.TempDir(), weather: string(year), changed: map[string]bool{}}
	batch.RunAs(t, &o.program)
	return o
}

func (o *weeklyOffice) pick(dependency, usual, changed string) string {
	if o.changed[dependency] {
		return changed
	}
	return usual
}

// writeBook writes sheets of rows whose cells are parted by "|". It leaves empty rows out.
func writeBook(t *testing.T, path string, sheets map[string][]string) string {
	t.Helper()
	f := excelize.NewFile()
	for _, sheet := range slices.Sorted(maps.Keys(sheets)) {
		e2e.Must(f.NewSheet(sheet))
		for i, row := range slices.DeleteFunc(sheets[sheet], func(row string) bool { return row == "" }) {
			e2e.Check(t, f.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), new(strings.Split(row, "|"))))
		}
	}
	e2e.Check(t, f.DeleteSheet("Sheet1"))
	e2e.Check(t, f.SaveAs(path))
	return path
}

// save writes the input and all that it names, and gives the options to build it with.
func (o *weeklyOffice) save(t *testing.T) (string, report.BuildOptions) {
	t.Helper()
	var logo bytes.Buffer
	picture := image.NewGray(image.Rect(0, 0, 40, 20))
	picture.Pix[0] = o.pick("logo", "a", "b")[0]
	e2e.Check(t, png.Encode(&logo, picture))
	e2e.Write(t, filepath.Join(o.dir, "logo.png"), logo.String())

	lines := strings.Split(o.weather, "\n")
	hour := strings.Split(lines[100], ",")
	hour[6] = o.pick("weather", "5.0", "6.0") // one hour's air, in a file of the same length
	lines[100] = strings.Join(hour, ",")
	e2e.Write(t, filepath.Join(o.dir, "year.epw"), strings.Join(lines, "\n"))

	mapping := "heading,field,value,means\n,use,Inn," + o.pick("map", "hotel_3", "hotel_4") + "\nJob cost,ignore,,\n"
	options := report.BuildOptions{
		Options: report.Options{Map: e2e.Write(t, filepath.Join(o.dir, "words.csv"), mapping)},
		Forms: []string{writeBook(t, filepath.Join(o.dir, "form.xlsx"), map[string][]string{
			"Form": {o.pick("form", "Name", "Building") + "|{{id}}|{{solar_fraction}}"},
		})},
		Date: e2e.Date, Hours: true, Combine: true,
	}
	if o.changed["language"] {
		options.Language = "es"
	}
	if o.changed["date"] {
		options.Date = e2e.Date.AddDate(0, 0, 7)
	}
	o.program = o.pick("program", "one build", "another")
	twelve := func(value string) string { return strings.Repeat("|"+value, 12) }
	months := func(key string) (headings string) {
		for m := range 12 {
			headings += "|" + key + "_" + strconv.Itoa(m+1)
		}
		return headings
	}
	return writeBook(t, filepath.Join(o.dir, "in.xlsx"), map[string][]string{
		"Buildings": {
			"id|city|dwellings_3|collector|collectors|Job cost|logo|use|occupants|weather_file|method|profile|climate|tilt",
			o.pick("new row", "", "new|Soria|4|Plain"),
			"cell|Sevilla|" + o.pick("cell", "10", "11") + "|Plain||" + o.pick("own column", "100", "200"),
			"verdict|Sevilla|10|Plain|" + o.pick("verdict", "8", "1"),
			"error|Sevilla|" + o.pick("error", "10", "many") + "|Plain",
			o.pick("gone row", "gone|Sevilla|5|Plain", ""),
			o.pick("id", "old", "renamed") + "|Lugo|5|Plain",
			"logo|Sevilla|10|Plain|||logo.png|||||||30",
			"map|Sevilla||Tube||||Inn|40",
			"hourly||4|Plain|4|||||year.epw|hourly|Works",
			"climate||4|Plain|4||||||||Coast",
		},
		"Defaults": {"Field|Value", "tilt|" + o.pick("default", "40", "45"), "footer|" + o.pick("footer", "Ours", "Theirs")},
		"Collectors": {
			"collector|collector_area|optical_efficiency|loss_a1", "Plain|2.3|0.76|3.8", "Tube|2|0.7|" + o.pick("collector", "1.5", "1.6"),
			"Unused|2|0.7|" + o.pick("unused collector", "4", "5"),
		},
		"Climates": {
			"climate|latitude" + months("horizontal") + months("ambient") + months("mains"),
			"Coast|38" + twelve("3.5") + twelve(o.pick("climate", "17", "18")) + twelve("14"),
		},
		"Profiles": {
			"profile|0|1|2|3|4|5|6|7|8|9|10|11|12|13|14|15|16|17|18|19|20|21|22|23",
			"Works" + twelve("1") + twelve(o.pick("profile", "1", "2")),
		},
	}), options
}

func (o *weeklyOffice) build(t *testing.T, folder string) *report.Outcome {
	t.Helper()
	path, options := o.save(t)
	var messages e2e.Log
	options.Folder, options.Message = filepath.Join(o.dir, folder), messages.Options().Message
	outcome, err := report.Build(t.Context(), []string{path}, options)
	if err != nil || (outcome.Errors > 0) != o.changed["error"] {
		t.Fatalf("%v\n%s", err, &messages)
	}
	return outcome
}

func filesIn(folder string) map[string]fs.FileInfo {
	files := map[string]fs.FileInfo{}
	for _, entry := range e2e.Must(os.ReadDir(folder)) {
		files[entry.Name()] = e2e.Must(entry.Info())
	}
	return files
}

// writtenSince lists the buildings' files that are new or were replaced, even by the same bytes.
func writtenSince(before map[string]fs.FileInfo, folder string) (names []string) {
	for name, now := range filesIn(folder) {
		stem, _, _ := strings.Cut(name, ".")
		was, existed := before[name]
		isKept := existed && os.SameFile(was, now) && was.ModTime().Equal(now.ModTime())
		if !isKept && !slices.Contains([]string{"", "summary", "results", "reports"}, stem) && !strings.HasSuffix(name, ".outdated") {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func filesOf(ids string) (names []string) {
	for id := range strings.FieldsSeq(ids) {
		if names = append(names, id+".pdf", id+".xlsx", id+".form.xlsx"); id == "hourly" {
			names = append(names, id+".hours.csv")
		}
	}
	slices.Sort(names)
	return names
}

const (
	everyBuilding = "cell verdict error gone old logo map hourly climate"
	// allButLogo leaves out the building that states its own tilt.
	allButLogo = "cell verdict error gone old map hourly climate"
)

func allChanged(ids string) string { return strings.ReplaceAll(ids, " ", " changed, ") + " changed" }

// dependencies gives the files that each change must rewrite, and what the run must list of it.
var dependencies = []struct {
	name   string
	files  []string
	listed string
}{
	{"nothing", nil, ""},
	{"own column", nil, ""},
	{"unused collector", nil, ""},
	{"cell", filesOf("cell"), "cell changed"},
	{"verdict", filesOf("verdict"), "verdict verdict"},
	{"collector", filesOf("map"), "map changed"},
	{"climate", filesOf("climate"), "climate changed"},
	{"profile", filesOf("hourly"), "hourly changed"},
	{"weather", filesOf("hourly"), "hourly changed"},
	{"logo", filesOf("logo"), ""},
	{"map", filesOf("map"), "map changed"},
	{"default", filesOf(allButLogo), allChanged(allButLogo)},
	{"form", slices.DeleteFunc(filesOf(everyBuilding), func(name string) bool { return !strings.Contains(name, ".form.") }), ""},
	{"footer", filesOf(everyBuilding), allChanged(everyBuilding)},
	{"language", filesOf(everyBuilding), ""},
	{"date", filesOf(everyBuilding), ""},
	{"program", filesOf(everyBuilding), ""},
	{"new row", filesOf("new"), "new new"},
	{"gone row", nil, "gone gone"},
	{"id", filesOf("renamed"), "renamed new, old gone"},
	{"error", nil, "error verdict"},
}

func TestExactlyWhatDependsOnAChangeIsRewritten(t *testing.T) {
	o := newWeeklyOffice(t)
	o.build(t, "weekly")
	folder := filepath.Join(o.dir, "weekly")
	for _, d := range dependencies {
		before := filesIn(folder)
		o.changed[d.name] = true
		var listed []string
		for _, c := range o.build(t, "weekly").Changes {
			if c.Kind != report.Unchanged && c.Kind != report.Rewritten {
				listed = append(listed, c.ID+" "+string(c.Kind))
			}
		}
		if diff := cmp.Diff(d.files, writtenSince(before, folder)); diff != "" {
			t.Errorf("%s: the files written differ (-want +got):\n%s", d.name, diff)
		}
		if got := strings.Join(listed, ", "); got != d.listed {
			t.Errorf("%s: the run lists %q, want %q", d.name, got, d.listed)
		}
	}
}

func TestAnySequenceOfEditsEndsAsAFreshBuild(t *testing.T) {
	o := newWeeklyOffice(t)
	o.build(t, "weekly")
	differing := func(fresh string) []string {
		want, got := e2e.Tree(t, filepath.Join(o.dir, fresh)), e2e.Tree(t, filepath.Join(o.dir, "weekly"))
		maps.DeleteFunc(got, func(name string, _ []byte) bool { return strings.HasSuffix(name, ".outdated") })
		return slices.Compact(slices.Sorted(slices.Values(append(e2e.Changed(want, got), e2e.Changed(got, want)...))))
	}
	// Those that rewrite everything are left out, since they would hide a stale file.
	var edits []string
	for _, d := range dependencies {
		if len(d.files) < len(filesOf(allButLogo)) {
			edits = append(edits, d.name, d.name) // once to make it, and once to undo it
		}
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(edits), func(i, j int) { edits[i], edits[j] = edits[j], edits[i] })
	week := 0
	for some := range slices.Chunk(edits, 4) {
		for _, name := range some {
			o.changed[name] = !o.changed[name]
		}
		week++
		fresh := "fresh" + strconv.Itoa(week)
		o.build(t, fresh)
		o.build(t, "weekly")
		if names := slices.DeleteFunc(differing(fresh), func(name string) bool { return strings.HasPrefix(name, "summary.") }); len(names) > 0 {
			t.Errorf("after %q, these differ from a fresh build: %q", some, names)
		}
		o.build(t, "weekly") // which leaves the summary no changes to list
		if names := differing(fresh); len(names) > 0 {
			t.Errorf("after %q and one more run, these differ from a fresh build: %q", some, names)
		}
	}
}

func TestAnUnchangedBuildingKeepsItsDateAndTheSummaryListsTheRest(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	folder, monday := filepath.Join(dir, "out"), time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC)
	buildOn := func(day time.Time, all bool, rows string) {
		in := e2e.Write(t, filepath.Join(dir, "in.csv"), "id,city,dwellings_3,collector,collectors\nKept,Sevilla,10,generic,9\n"+rows)
		e2e.Check(t, batch.BuildOn(t.Context(), day, batch.OnDisk(in), batch.Options{Folder: folder, All: all}))
	}
	text := func(name string) string {
		return strings.Join(strings.Fields(e2e.PDFText(t, filepath.Join(folder, name))), " ")
	}
	buildOn(monday, false, "Shrunk,Sevilla,10,generic,9\nSold,Lugo,3,generic,\n")
	rows := "Shrunk,Sevilla,10,generic,1\nBought,Soria,3,generic,\n"
	e2e.Check(t, os.Remove(filepath.Join(folder, "Kept.pdf")))
	buildOn(monday.AddDate(0, 0, 7), false, rows)
	e2e.WantIn(t, text("Kept.pdf"), "2 March 2026")
	e2e.WantIn(t, text("Shrunk.pdf"), "9 March 2026")
	e2e.WantIn(t, text("summary.pdf"), "Shrunk Changed verdict Pass: 9 collectors", "Fail: 1 collector", "Bought New", "Sold Gone")
	buildOn(monday.AddDate(0, 0, 14), true, rows)
	e2e.WantIn(t, text("Kept.pdf"), "16 March 2026")
}

func TestFilesThatARunLeavesOutStayOnlyWhileTheyHold(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	outdatedAfter := func(rows string, o report.BuildOptions) string {
		o.Folder = filepath.Join(dir, "out")
		build(t, e2e.Write(t, filepath.Join(dir, "in.csv"), "id,city,dwellings_3,collector,Job number\n"+rows), o)
		names := slices.Sorted(maps.Keys(filesIn(o.Folder)))
		names = slices.DeleteFunc(names, func(name string) bool { return !strings.HasSuffix(name, ".outdated") })
		return strings.ReplaceAll(strings.Join(names, " "), ".outdated", "")
	}
	const first = "A,Sevilla,10,generic,J1\nB,Lugo,4,generic,J2\n"
	outdatedAfter(first, report.BuildOptions{Combine: true})
	for _, step := range []struct{ rows, want string }{
		{first, ""},
		{strings.Replace(first, "J2", "J3", 1), "reports.pdf summary.xlsx"},
		{strings.Replace(first, "Lugo", "Soria", 1), "B.xlsx reports.pdf summary.xlsx"},
	} {
		if got := outdatedAfter(step.rows, report.BuildOptions{NoWorkbook: true}); got != step.want {
			t.Errorf("after %q, %q are outdated, want %q", step.rows, got, step.want)
		}
	}
}
