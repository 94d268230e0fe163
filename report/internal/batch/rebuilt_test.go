package batch_test

import (
	"path/filepath"
	"strings"
	"testing"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
	"sunsheet/report/internal/testkit/testenv"
)

func said(t *testing.T, path string) string {
	t.Helper()
	var messages e2e.Log
	e2e.Must(report.Check(t.Context(), []string{path}, messages.Options()))
	return messages.String()
}

func TestARebuiltWorkbookSaysThatItsResultChangedAndWhy(t *testing.T) {
	t.Parallel()
	// Format 1 took its sun from the climate zone, and let a low occupancy shrink the demand of dwellings.
	stored := filepath.Join(testenv.Root(t), "report", "testdata", "format1", "oviedo.xlsx")
	e2e.WantIn(t, said(t, stored), "it no longer complies", "the solar share goes from",
		"the site's own province", "set irradiation to reference", "the year's demand goes from")

	folder, _ := build(t, stored, report.BuildOptions{NoPDF: true})
	if text := said(t, filepath.Join(folder, "oviedo.xlsx")); strings.Contains(text, "this workbook showed") || strings.Contains(text, "saved without") {
		t.Errorf("a workbook that was just built gives:\n%s", text)
	}
}
