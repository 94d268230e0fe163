package report_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

var updateDocs = flag.Bool("update", false, "rewrite the table of fields in docs/fields.md")

func TestTheManualListsTheFieldsAsTheyAreDeclared(t *testing.T) {
	const heading = "| Key | Label | In Spanish | Unit | What to type |\n"
	table := heading + "|---|---|---|---|---|\n"
	spanish := report.Fields("es", "").Rows
	for i, row := range report.Fields("en", "").Rows {
		cells := []string{"`" + row.Cells[0] + "`", row.Cells[1], spanish[i].Cells[1], row.Cells[2], strings.ReplaceAll(row.Note, "*", `\*`)}
		table += "| " + strings.Join(cells, " | ") + " |\n"
	}
	path := filepath.Join("..", "docs", "fields.md")
	page := string(e2e.Must(os.ReadFile(path)))
	prose, _, _ := strings.Cut(page, heading)
	if *updateDocs {
		e2e.Write(t, path, prose+table)
	} else if diff := cmp.Diff(prose+table, page); diff != "" {
		t.Errorf("docs/fields.md is out of date; run go test ./report -run Manual -update\n%s", diff)
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]+)(?:#([^)]+))?\)`)
	pages := append(e2e.Must(filepath.Glob("../docs/*.md")), "../README.md", "../samples/README.md")
	for _, page := range pages {
		for _, m := range link.FindAllStringSubmatch(string(e2e.Must(os.ReadFile(page))), -1) {
			target, err := os.ReadFile(filepath.Join(filepath.Dir(page), m[1]))
			anchors := strings.NewReplacer(" ", "-", "`", "", ",", "", "'", "", "’", "").Replace(strings.ToLower(string(target)))
			if err != nil || m[2] != "" && !strings.Contains(anchors, "#-"+m[2]+"\n") {
				t.Errorf("%s has a dead link %s", page, m[0])
			}
		}
	}
}
