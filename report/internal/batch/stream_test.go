package batch_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/testkit/e2e"
)

const attachedTable = "id,method,logo,weather_file,daily_litres,collector_area,optical_efficiency,loss_a1,collectors\n" +
	"A,hourly,%[1]s,%[2]s,500,2,0.75,4,4\nB,fchart,%[1]s,%[2]s,500,2,0.75,4,4\n"

// attachments are a logo and an invented year of weather, by their names.
func attachments(t *testing.T) map[string][]byte {
	var logo bytes.Buffer
	e2e.Check(t, png.Encode(&logo, image.NewGray(image.Rect(0, 0, 40, 20))))
	year := []byte("LOCATION,Invented,,ESP,,0,40,0,0,10\n" + strings.Repeat("COMMENTS\n", 6) + "DATA PERIODS,1,1,Data,Monday,1/1,12/31\n")
	for h := range 8760 {
		at, sun := time.Date(2001, 1, 1, h, 0, 0, 0, time.UTC), 100*max(0, 4-max(h%24-12, 11-h%24))
		year = fmt.Appendf(year, "2001,%d,%d,%d,0,,%d,5,50,101000,0,0,300,%d,%d,%d,0,0,0,0,0,2\n",
			at.Month(), at.Day(), at.Hour()+1, 12+sun/50, sun, sun, sun/2)
	}
	return map[string][]byte{"logo.png": logo.Bytes(), "year.epw": year}
}

func TestStreamsGiveTheBytesOfTheDisk(t *testing.T) {
	t.Parallel()
	table, files, dir := fmt.Sprintf(attachedTable, "logo.png", "year.epw"), attachments(t), t.TempDir()
	for name, data := range files {
		e2e.Write(t, filepath.Join(dir, name), string(data))
	}
	o := batch.Options{Date: e2e.Date, Hours: true, Message: func(m batch.Message) { t.Log(m) }}
	e2e.Must(batch.Build(t.Context(), batch.OnDisk(e2e.Write(t, filepath.Join(dir, "in.csv"), table)), o))

	var zipped bytes.Buffer
	archive := zip.NewWriter(&zipped)
	o.Output = batch.Stream(func(name string, data []byte) error {
		w, err := archive.Create(name)
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	})
	in := batch.Input{Path: "in.csv", Data: []byte(table), Files: func(path string) ([]byte, bool) { return files[path], files[path] != nil }}
	outcome := e2e.Must(batch.Build(t.Context(), []batch.Input{in}, o))
	e2e.Check(t, archive.Close())

	unzipped := e2e.Must(zip.NewReader(bytes.NewReader(zipped.Bytes()), int64(zipped.Len())))
	want := e2e.Tree(t, filepath.Join(dir, "in-reports"))
	if outcome.Errors > 0 || len(want) != 8 || len(unzipped.File) != 8 || outcome.Folders[0].Written != 8 {
		t.Errorf("the disk has %d files and the zip %d, after %d errors", len(want), len(unzipped.File), outcome.Errors)
	}
	for name, data := range want {
		if got, _ := fs.ReadFile(unzipped, "in-reports/"+name); !bytes.Equal(got, data) {
			t.Errorf("%s differs", name)
		}
	}
	if _, err := os.Stat("in-reports"); err == nil {
		t.Error("a folder was made on the disk")
	}
}

func TestAnInputInMemoryCannotNameAFileOnTheDisk(t *testing.T) {
	t.Parallel()
	files, dir := attachments(t), t.TempDir()
	logo := e2e.Write(t, filepath.Join(dir, "logo.png"), string(files["logo.png"]))
	year := e2e.Write(t, filepath.Join(dir, "year.epw"), string(files["year.epw"]))
	table := fmt.Sprintf(attachedTable, logo, year)
	path := e2e.Write(t, filepath.Join(dir, "in.csv"), table)
	// The same file from the disk comes first, so that what it names has been read already.
	inputs := append(batch.OnDisk(path), batch.Input{Path: "upload.csv", Data: []byte(table)}, batch.Input{Path: path})
	rows := e2e.Must(batch.Check(t.Context(), inputs, batch.Options{Jobs: 1})).Rows
	if len(rows) != 4 || rows[0].Errors != nil {
		t.Fatalf("got %d buildings, and the first has the errors %v", len(rows), rows[0].Errors)
	}
	if e := rows[2].Errors; len(e) != 2 || e[0].Field != "logo" || e[1].Field != "weather_file" {
		t.Errorf("the upload has the errors %v", e)
	}
}

func TestAStreamsFailureNamesTheFile(t *testing.T) {
	t.Parallel()
	var said string
	o := batch.Options{
		Folder: "out", NoPDF: true, NoWorkbook: true, Message: func(m batch.Message) { said += m.String() },
		Output: batch.Stream(func(string, []byte) error { return errors.New("the line is down") }),
	}
	tally := e2e.Must(batch.Build(t.Context(), batch.OnDisk(e2e.Sample(t, "buildings.csv")), o)).Folders[0]
	if e2e.WantIn(t, said, "out/results.json: ", "the line is down"); tally.Written != 0 || tally.Unwritten != 1 {
		t.Errorf("the folder counts %+v", tally)
	}
}
