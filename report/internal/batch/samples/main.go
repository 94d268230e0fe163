// Command samples rebuilds the workbooks of a folder from the TOML files in its source folder.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"sunsheet/report/internal/write/xlsx"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: samples FOLDER")
		os.Exit(2)
	}
	if err := rebuild(filepath.Join(os.Args[1], "source"), os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func rebuild(from, to string) error {
	entries, err := os.ReadDir(from)
	if err != nil {
		return err
	}
	for _, e := range entries {
		if name, ok := strings.CutSuffix(e.Name(), ".toml"); ok {
			if err := build(filepath.Join(from, e.Name()), filepath.Join(to, name+".xlsx")); err != nil {
				return fmt.Errorf("%s: %w", e.Name(), err)
			}
		}
	}
	return errors.Join(
		rebuildDrawn(filepath.Join(from, formsFolder), filepath.Join(to, formsFolder), (*formSource).save),
		rebuildDrawn(filepath.Join(from, ownFolder), to, (*ownSource).save),
	)
}

func build(sourcePath, workbookPath string) error {
	text, err := os.ReadFile(sourcePath)
	if err != nil {
		return err
	}
	book, err := parse(text)
	if err != nil {
		return err
	}
	var out bytes.Buffer
	if err := xlsx.Write(&out, book.Document()); err != nil {
		return err
	}
	return os.WriteFile(workbookPath, out.Bytes(), 0o644)
}
