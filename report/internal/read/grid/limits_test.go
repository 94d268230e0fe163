package grid

import (
	"archive/zip"
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/flate"
)

func repeatedODS(rows, columns int, attributes string) []byte {
	return fmt.Appendf(nil, `%s<table:table-row table:number-rows-repeated="%d">`+
		`<table:table-cell office:value-type="float" office:value="1" `+
		`table:number-columns-repeated="%d" %s/></table:table-row>%s`, odsHead, rows, columns, attributes, odsTail)
}

func TestLimits(t *testing.T) {
	var declared bytes.Buffer
	z := zip.NewWriter(&declared)
	_, err := z.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: MaxUnpackedBytes + 1})
	must(t, err)
	must(t, z.Close())
	long := strings.Repeat("x", MaxCellBytes+1)
	for want, files := range map[string][][]byte{
		"limit_unpacked 1024":   {declared.Bytes()},
		"limit_rows 500 000":    {repeatedODS(MaxRows+1, 1, "")},
		"limit_cells 4 000 000": {repeatedODS(MaxCells/100+1, 100, "")},
		"limit_entries 200 000": {repeatedODS(MaxEntries, 1, `table:number-columns-spanned="2"`)},
		"limit_columns 16 384":  {repeatedODS(1, sheetColumns+1, ""), []byte(strings.Repeat("a,", sheetColumns+1))},
		"limit_cell_text 1":     {[]byte(long), row(`<c t="str"><v>` + long + `</v></c>`).zip(t)},
	} {
		for _, data := range files {
			same(t, refusal(t, data), want)
		}
	}
	_, err = read(strings.NewReader(long), MaxTextBytes+1)
	same(t, keyOf(t, err), "limit_text 64")
	same(t, len(mustRead(t, []byte(long[1:])).Sheets[0].Rows), 1)
}

type writer func(w io.Writer)

func times(n int, line func(w io.Writer, i int)) writer {
	return func(w io.Writer) {
		for i := range n {
			line(w, i)
		}
	}
}

func put(w io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) } // the flush reports errors

func between(head string, body writer, tail string) writer {
	return func(w io.Writer) { put(w, "%s", head); body(w); put(w, "%s", tail) }
}

func zipped(b *testing.B, small parts, large map[string]writer) writer {
	return func(w io.Writer) {
		z := zip.NewWriter(w)
		z.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, 5) })
		for name, text := range small {
			if large[name] == nil {
				large[name] = func(w io.Writer) { put(w, "%s", text) }
			}
		}
		for name, write := range large {
			part, err := z.Create(name)
			must(b, err)
			write(part)
		}
		must(b, z.Close())
	}
}

func largeXLSX(b *testing.B, texts int, rows writer) writer {
	return zipped(b, xlsxOf(""), map[string]writer{
		sheetPart: between("<worksheet><sheetData>", rows, "</sheetData></worksheet>"),
		"xl/sharedStrings.xml": between("<sst>",
			times(texts, func(w io.Writer, i int) { put(w, "<si><t>Calle de la Muestra, %d</t></si>", i) }), "</sst>"),
	})
}

// buildingRows have five texts each, and then numbers.
func buildingRows(count, columns int) writer {
	return times(count, func(w io.Writer, i int) {
		put(w, `<row r="%d" spans="1:%d">`, i+1, columns)
		for j := range columns {
			if j < 5 {
				put(w, `<c r="%s" t="s"><v>%d</v></c>`, Address(i, j), 5*i+j)
			} else {
				put(w, `<c r="%s" s="0"><v>%g</v></c>`, Address(i, j), float64(i*j%997)/4)
			}
		}
		put(w, "</row>")
	})
}

func buildingLines(count, columns int) writer {
	return times(count, func(w io.Writer, i int) { put(w, "Espa\xF1a %d%s\r\n", i, strings.Repeat(";12,5", columns-1)) })
}

// BenchmarkOpen reads large files, and refuses some that are too large.
func BenchmarkOpen(b *testing.B) {
	for _, c := range []struct {
		name    string
		refusal string
		file    func(*testing.B) writer
	}{
		{"100000 buildings xlsx", "", func(b *testing.B) writer { return largeXLSX(b, 500_000, buildingRows(100_000, 30)) }},
		{"100000 buildings csv", "", func(*testing.B) writer { return buildingLines(100_000, 30) }},
		{"100000 buildings ods", "", func(b *testing.B) writer {
			line := odsRow(strings.Repeat(odsOne, 30))
			return zipped(b, nil, map[string]writer{"content.xml": between(odsHead,
				times(100_000, func(w io.Writer, _ int) { put(w, "%s", line) }), odsTail)})
		}},
		{"100000 formulas", "", func(b *testing.B) writer {
			return largeXLSX(b, 0, times(100_000,
				func(w io.Writer, i int) { put(w, `<row><c><v>2</v></c><c><f>ROUND(A%d*1.5,1)</f></c></row>`, i+1) }))
		}},
		{"formatted to the last row", "", func(b *testing.B) writer {
			return largeXLSX(b, 0, times(sheetRows, func(w io.Writer, i int) {
				put(w, `<row r="%d" ht="15" customHeight="1"><c r="A%[1]d" s="1"/><c r="XFD%[1]d" s="1"/></row>`, i+1)
			}))
		}},
		{"formatted to the last column", "", func(b *testing.B) writer {
			return largeXLSX(b, 0, times(200, func(w io.Writer, i int) {
				between("<row>", times(sheetColumns, func(w io.Writer, j int) { put(w, `<c r="%s" s="1"/>`, Address(i, j)) }), "</row>")(w)
			}))
		}},
		{"too many cells xlsx", "limit_cells", func(b *testing.B) writer { return largeXLSX(b, 600_000, buildingRows(120_000, 50)) }},
		{"too many cells csv", "limit_cells", func(*testing.B) writer { return buildingLines(240_000, 50) }},
		{"too many rows", "limit_rows", func(b *testing.B) writer {
			return largeXLSX(b, 0, times(sheetRows,
				func(w io.Writer, i int) { put(w, `<row r="%d"><c r="A%[1]d"><v>1</v></c></row>`, i+1) }))
		}},
		{"too many texts", "limit_strings", func(b *testing.B) writer { return largeXLSX(b, MaxSharedStrings+1, buildingRows(1, 1)) }},
		{"too large unpacked", "limit_unpacked", func(b *testing.B) writer {
			megabyte := strings.Repeat("<row/>  ", 1<<17)
			return largeXLSX(b, 0, times(1025, func(w io.Writer, _ int) { put(w, "%s", megabyte) }))
		}},
	} {
		b.Run(c.name, func(b *testing.B) {
			path := save(b, c.file(b))
			stop := watchMemory()
			for b.Loop() {
				if _, err := Open(path); c.refusal == "" {
					must(b, err)
				} else {
					same(b, strings.Fields(keyOf(b, err))[0], c.refusal)
				}
				// The peak is that of one file, without the garbage of the one before.
				b.StopTimer()
				debug.FreeOSMemory()
				b.StartTimer()
			}
			b.ReportMetric(stop(), "peak-MB")
		})
	}
}

func save(b *testing.B, write writer) string {
	f, err := os.Create(filepath.Join(b.TempDir(), "large"))
	must(b, err)
	w := bufio.NewWriter(f)
	write(w)
	must(b, w.Flush())
	must(b, f.Close())
	return f.Name()
}

// watchMemory samples what the process holds until stop is called.
func watchMemory() (stop func() (peakMB float64)) {
	debug.FreeOSMemory()
	result := make(chan float64)
	go func() {
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for peak := 0.0; ; {
			metrics.Read(samples)
			peak = max(peak, float64(samples[0].Value.Uint64()-samples[1].Value.Uint64())/1e6)
			select {
			case result <- peak:
				return
			case <-time.After(5 * time.Millisecond):
			}
		}
	}()
	return func() float64 { return <-result }
}
