package web_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"strings"
	"testing"

	"sunsheet/report/internal/testkit/e2e"
)

const headings = "id,name,city,dwellings_2,dwellings_3,collector_area,optical_efficiency,loss_a1,collectors,logo\n"

// office is an invented table with a firm pass, a thin one, an error, a failure and a logo.
const office = headings +
	"A,Plaza del Sol 4,Sevilla,12,18,2.3,0.77,3.8,30,art/logo.png\n" +
	"B,Calle Ánimas 9,Madrid,10,10,2.3,0.77,3.8,,\n" +
	"C,Avenida del Puerto 21,Valenica,10,10,2.3,0.77,3.8,,\n" +
	"D,Ronda Norte 7,Bilbao,20,20,2.3,0.77,3.8,4,\n"

// portfolio is a table of so many invented buildings, each of which is sized.
func portfolio(buildings int) string {
	cities := []string{"Madrid", "Sevilla", "Bilbao", "Valencia", "Burgos", "Girona", "Zaragoza"}
	var text strings.Builder
	text.WriteString(headings)
	for i := range buildings {
		fmt.Fprintf(&text, "B%d,Block %d,%s,%d,%d,2.3,0.77,3.8,,\n", i+1, i+1, cities[i%len(cities)], 2+i%31, i%29)
	}
	return text.String()
}

func logo(tb testing.TB) string {
	var file bytes.Buffer
	e2e.Check(tb, png.Encode(&file, image.NewGray(image.Rect(0, 0, 60, 20))))
	return file.String()
}

// unzip returns the files of the one folder in a zip.
func unzip(tb testing.TB, data []byte, folder string) map[string][]byte {
	tb.Helper()
	archive := e2e.Must(zip.NewReader(bytes.NewReader(data), int64(len(data))))
	files := map[string][]byte{}
	for _, f := range archive.File {
		name, ok := strings.CutPrefix(f.Name, folder+"/")
		if !ok {
			tb.Errorf("%s is outside %s", f.Name, folder)
		}
		files[name] = e2e.Must(fs.ReadFile(archive, f.Name))
	}
	return files
}
