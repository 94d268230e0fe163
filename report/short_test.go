package report_test

import (
	"strings"
	"testing"

	"sunsheet/report"
)

func TestAFullShortReportKeepsItsCoverAndTearsNoTable(t *testing.T) {
	t.Parallel()
	folder, messages := buildOffice(t, officeBook(t, []string{
		"id|city|dwellings_3|collectors|collectors_2|azimuth_2|horizon|backup|scop", "A|Sevilla|10|9|3|40|-90:20 0:20 10:0|heat_pump|3",
	}, []string{"report_length|short", "cover|yes", "firm|An office", "language|es"}), report.BuildOptions{})
	pages := pagesOf(t, folder, "A.pdf")
	if len(pages) != 3 || strings.Contains(strings.Join(pages, " "), "(continuación)") || strings.Contains(messages.String(), "cover") {
		t.Errorf("the report is:\n%s\n%s", strings.Join(pages, "\n"), messages)
	}
}
