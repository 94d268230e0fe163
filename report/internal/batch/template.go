package batch

import (
	"bytes"
	"io"
	"path/filepath"
	"strings"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/starter"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/csv"
	"sunsheet/report/internal/write/xlsx"
)

// Template writes a template to fill in, in the format that the extension of its name asks for.
func Template(w io.Writer, name string, o starter.Options) error {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".xlsx":
		return xlsx.Write(w, starter.Workbook(o))
	case ".csv":
		table, err := starter.CSV(o)
		if err != nil {
			return err
		}
		return csv.WriteWithBOM(w, table, o.Language)
	}
	return wording.Say("batch.new_format")
}

// SaveTemplate writes a template to the disk. Only with force does it replace a file.
func SaveTemplate(path string, o starter.Options, force bool) error {
	var template bytes.Buffer
	err := Template(&template, path, o)
	if err == nil {
		err = outdir.WriteFile(path, outdir.Options{Force: force}, func(w io.Writer) error {
			_, err := template.WriteTo(w)
			return err
		})
	}
	if err != nil {
		return FileError(o.Language, path, err)
	}
	return nil
}
