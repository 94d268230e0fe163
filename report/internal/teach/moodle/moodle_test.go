package moodle

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sunsheet/report/internal/text/wording"
)

// zipOf packs a few bytes under each header, which may claim any size.
func zipOf(tb testing.TB, headers ...zip.FileHeader) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, h := range headers {
		h.CompressedSize64 = 3
		w, err := archive.CreateRaw(&h)
		if err == nil {
			_, err = w.Write([]byte("a,b"))
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return data.Bytes()
}

func english(err error) string {
	if message, ok := errors.AsType[*wording.Message](err); ok {
		return message.In(wording.English)
	}
	return ""
}

// submitted is a zip of one workbook.
func submitted(tb testing.TB, workbook []byte) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	w, err := archive.Create("a.xlsx")
	if err == nil {
		_, err = w.Write(workbook)
	}
	if err = errors.Join(err, archive.Close()); err != nil {
		tb.Fatal(err)
	}
	return data.Bytes()
}

func TestTheLimitsOfAZip(t *testing.T) {
	t.Parallel()
	one := func(name string, size uint64, flags uint16) []zip.FileHeader {
		return []zip.FileHeader{{Name: name, UncompressedSize64: size, Flags: flags}}
	}
	for _, c := range []struct {
		data []byte
		want string
	}{
		{zipOf(t, slices.Repeat(one("a.txt", 3, 0), MaxFiles+1)...), "more than 20,000 files"},
		{zipOf(t, slices.Repeat(one(strings.Repeat("a", 60_000), 3, 0), 300)...), "more than 20,000 files"},
		{zipOf(t, slices.Repeat(one("a.xlsx", MaxWorkbookBytes, 0), 103)...), "more than 2 GB"},
		{zipOf(t, one("a.xlsx", MaxWorkbookBytes+1, 0)...), "may have 20 MB"},
		{submitted(t, zipOf(t, one("sheet.xml", MaxWorkbookBytes+1, 0)...)), "may have 20 MB"},
		{zipOf(t, one("a.xlsx", 3, 1)...), "has a password"},
		{zipOf(t, one("a.xlsx", 2, 0)...), "damaged"},
		{zipOf(t, one("a.xlsx", 3, 0)...)[:50], "damaged"},
	} {
		files, err := ReadZip(bytes.NewReader(c.data), int64(len(c.data)))
		if err == nil {
			_, err = files[0].Book()
		}
		if got := english(err); !strings.Contains(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
	// Films are never unpacked, so their size does not count.
	data := zipOf(t, slices.Repeat(one("a.mp4", 1<<30, 0), MaxFiles)...)
	if files, err := ReadZip(bytes.NewReader(data), int64(len(data))); len(files) != MaxFiles {
		t.Errorf("on the limit, got %d files and %v", len(files), err)
	}
}

func TestAFilesOwnNameCannotChangeItsSubmitter(t *testing.T) {
	t.Parallel()
	for _, path := range []string{
		"A B_7_assignsubmission_file/C_8_assignsubmission_file_a.xlsx", "A B_7_assignsubmission_file_C_8_assignsubmission_file_a.xlsx",
		`D:\task\A B_7_assignsubmission_file_\C_8_assignsubmission_file\a.xlsx`,
	} {
		if s := SubmitterOf(path); s == nil || s.Name != "A B" || s.Participant != "7" {
			t.Errorf("%s is from %+v", path, s)
		}
	}
}

const (
	inEnglish = "Identifier,Full name,Grade,Maximum grade,Last modified (grade),Feedback comments\n"
	inGerman  = "ID,Vollständiger Name,Status,Bewertung,Bestwertung,Zuletzt geändert (Bewertung)\n"
)

func worksheetOf(text string) (*Worksheet, error) {
	return ReadWorksheet(strings.NewReader(text), int64(len(text)))
}

func written(tb testing.TB, w *Worksheet) string {
	var text strings.Builder
	if err := w.Write(&text); err != nil {
		tb.Fatal(err)
	}
	return strings.ReplaceAll(strings.TrimPrefix(text.String(), "\ufeff"), "\r", "")
}

func TestWorksheets(t *testing.T) {
	t.Parallel()
	// Each is given three quarters, where it was given a half before.
	for text, want := range map[string]string{
		inEnglish + "Participant 1,A,,20.00,-,\n":                 "Participant 1,A,15.00,20.00,-,<p>1 &lt; 2</p>\n",
		inEnglish + "Participant 1,A,10.00,20.00,-,<p>Old</p>\n":  "Participant 1,A,15.00,20.00,-,<p>1 &lt; 2</p>\n",
		inEnglish + "Participant 1,A,10.00,20.00,-,By hand\n":     "Participant 1,A,15.00,20.00,-,By hand\n",
		inEnglish + "Participant 1,A,12.00,20.00,-,\n":            "Participant 1,A,12.00,20.00,-,\n",
		inGerman + "Teilnehmer/in4,A,Abgegeben,,\"30,00\",-\n":    "Teilnehmer/in4,A,Abgegeben,\"22,50\",\"30,00\",-\n",
		inEnglish + "Participant 1,A,,0.00,-,\n":                  "no number above zero",
		inEnglish + "P 1,A,,9,-,\nP 1,B,,9,-,\n":                  "A3 should hold an identifier",
		"Identifier,Grade,Scale\nParticipant 1,,\"Bad\nGood\"\n":  "graded on a scale",
		"First name,Last name,Email address\nA,B,a@example.org\n": "no grading worksheet",
	} {
		w, err := worksheetOf(text)
		got := english(err)
		if err == nil {
			if w.Rows[0].SetGrade(0.75, 0.5) {
				w.Rows[0].SetComment("1 < 2", "Old")
			}
			got = written(t, w)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s became\n%s, want\n%s", text, got, want)
		}
	}
}

// FuzzWorksheet holds that what is read can be filled in, within its maximum, and goes back with all its rows.
func FuzzWorksheet(f *testing.F) {
	f.Add(inEnglish+"Participant 1,A,,20.00,-,\nParticipant 2,=B,3,20.00,-,<p>x</p>\n", uint8(200))
	f.Add(inGerman+"Teilnehmer/in4,A,Abgegeben,,\"30,00\",-\n", uint8(255))
	f.Fuzz(func(t *testing.T, text string, share uint8) {
		w, err := worksheetOf(text)
		if err != nil {
			if english(err) == "" {
				t.Errorf("%v is not worded", err)
			}
			return
		}
		for _, r := range w.Rows {
			if r.SetGrade(float64(share) / 255) {
				if grade := number(r.cells[w.grade]); !(grade >= 0 && grade <= r.maximum) {
					t.Errorf("the grade is %v of %v", grade, r.maximum)
				}
			}
			r.SetComment(text)
		}
		if rows, err := csv.NewReader(strings.NewReader(written(t, w))).ReadAll(); len(rows) != len(w.Rows)+1 {
			t.Errorf("%d rows of %d went back: %v", len(rows), len(w.Rows)+1, err)
		}
	})
}

// FuzzZip holds that every failure is worded, and that feedback goes back to who handed the file in.
func FuzzZip(f *testing.F) {
	for _, name := range []string{"A B_7_assignsubmission_file/a.csv", ".A_8_assignsubmission_file_a.xlsx", "../a.xlsx"} {
		f.Add(zipOf(f, zip.FileHeader{Name: name, UncompressedSize64: 3}))
	}
	f.Add(zipOf(f, zip.FileHeader{Name: "..._9_assignsubmission_file/a.csv", UncompressedSize64: 3}))
	f.Fuzz(func(t *testing.T, data []byte) {
		files, err := ReadZip(bytes.NewReader(data), int64(len(data)))
		for _, file := range files {
			if _, err := file.Book(); err != nil && english(err) == "" {
				t.Errorf("%v is not worded", err)
			}
			if from := SubmitterOf(file.Name); from != nil {
				name := from.FeedbackName("a.pdf")
				if strings.Split(name, "_")[1] != from.Participant || strings.Count(name, "/") > 1 || name[0] == '.' {
					t.Errorf("the feedback for %s is named %s", strconv.Quote(file.Name), strconv.Quote(name))
				}
			}
		}
		if err != nil && english(err) == "" {
			t.Errorf("%v is not worded", err)
		}
	})
}
