package main

import (
	"fmt"
	"log"
	"os/exec"
	"path/filepath"
)

// workbookCount is how many workbooks LibreOffice is given.
const workbookCount = 20

// libreOffice prints the last job's workbooks to PDF in one call, after a first call that makes its profile.
func (b *bench) libreOffice() error {
	soffice, err := exec.LookPath("soffice")
	if err != nil {
		log.Print("LibreOffice is not installed, so there is no comparison.")
		return nil //nolint:nilerr // the other figures stand without it
	}
	workbooks, _ := filepath.Glob(filepath.Join(b.output(), "B*.xlsx"))
	if len(workbooks) < workbookCount {
		return fmt.Errorf("only %d workbooks to print", len(workbooks))
	}
	out := filepath.Join(b.dir, "printed")
	profile := filepath.ToSlash(filepath.Join(b.dir, "profile"))
	args := []string{"-env:UserInstallation=file://" + profile, "--headless", "--convert-to", "pdf", "--outdir", out}
	if _, err := measure(exec.Command(soffice, append(args, workbooks[0])...)); err != nil {
		return err
	}
	b.office, err = measure(exec.Command(soffice, append(args, workbooks[:workbookCount]...)...))
	if pdfs, _ := filepath.Glob(filepath.Join(out, "*.pdf")); err == nil && len(pdfs) != workbookCount {
		err = fmt.Errorf("LibreOffice printed %d of %d workbooks", len(pdfs), workbookCount)
	}
	return row(fmt.Sprintf("LibreOffice printing %d of those workbooks to PDF", workbookCount), b.office, "", err)
}
