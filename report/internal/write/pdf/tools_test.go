package pdf

import (
	"bytes"
	"encoding/xml"
	"flag"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/testkit/testenv"
)

var keep = flag.String("keep", "", "a folder to leave the tests' PDFs in, to look at")

func TestMain(m *testing.M) { testenv.Seeded(m) }

func bytesOf(tb testing.TB, doc *document.Document) ([]byte, Result) {
	tb.Helper()
	var out bytes.Buffer
	result, err := Write(&out, doc)
	if err != nil {
		tb.Fatal(err)
	}
	return out.Bytes(), result
}

// written is the path of a PDF that qpdf has found nothing wrong with.
type written string

func save(t *testing.T, data []byte) written {
	t.Helper()
	dir := *keep
	if dir == "" {
		dir = t.TempDir()
	}
	path := filepath.Join(dir, filepath.Base(t.Name())+".pdf")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	output(t, "qpdf", "--check", path)
	return written(path)
}

func printed(t *testing.T, doc *document.Document) written {
	t.Helper()
	data, _ := bytesOf(t, doc)
	return save(t, data)
}

// output runs a program, which must neither fail nor complain.
func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	var complaints bytes.Buffer
	cmd := exec.Command(testenv.Program(t, program), args...)
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v\n%s%s", program, err, out, &complaints)
	}
	return string(out)
}

// pages returns each page's text, with single spaces between its words.
func (w written) pages(t *testing.T, options ...string) []string {
	t.Helper()
	pages := strings.Split(output(t, "pdftotext", append(options, string(w), "-")...), "\f")
	for i, text := range pages {
		pages[i] = strings.Join(strings.Fields(text), " ")
	}
	return pages[:len(pages)-1]
}

func (w written) text(t *testing.T) string {
	t.Helper()
	return strings.Join(w.pages(t), " ")
}

type word struct {
	Text   string  `xml:",chardata"`
	Left   float64 `xml:"xMin,attr"`
	Top    float64 `xml:"yMin,attr"`
	Right  float64 `xml:"xMax,attr"`
	Bottom float64 `xml:"yMax,attr"`
}

func (w word) area() rect {
	return rect{w.Left / pointsPerMM, w.Top / pointsPerMM, (w.Right - w.Left) / pointsPerMM, (w.Bottom - w.Top) / pointsPerMM}
}

// words returns where poppler finds each word, page by page.
func (w written) words(t *testing.T) [][]word {
	t.Helper()
	var found struct {
		Pages []struct {
			Words []word `xml:"word"`
		} `xml:"body>doc>page"`
	}
	if err := xml.Unmarshal([]byte(output(t, "pdftotext", "-bbox", string(w), "-")), &found); err != nil {
		t.Fatal(err)
	}
	var pages [][]word
	for _, p := range found.Pages {
		pages = append(pages, p.Words)
	}
	return pages
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.1500s", part, text)
		}
	}
}

func pngOf(tb testing.TB, picture image.Image) []byte {
	tb.Helper()
	var out bytes.Buffer
	if err := png.Encode(&out, picture); err != nil {
		tb.Fatal(err)
	}
	return out.Bytes()
}

func logoOf(tb testing.TB, picture image.Image) *document.Image {
	tb.Helper()
	logo, err := PrepareLogo(pngOf(tb, picture))
	if err != nil {
		tb.Fatal(err)
	}
	return logo
}
