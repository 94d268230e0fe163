package web_test

import (
	"net/http"
	"regexp"
	"strings"
	"testing"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

func TestMessagesNameNoCommand(t *testing.T) {
	c := newClient(t, report.PageOptions{})
	c.post("open", "a.csv", "name,city,use,occupants,collector\nA,Madrid,submarine,20,generic\n")
	e2e.WantIn(t, c.text("results"), `<a href="lists?list=uses">the list of uses</a>`)
}

func TestUnknownHeadingsLeadToTheColumns(t *testing.T) {
	c := newClient(t, report.PageOptions{})
	c.post("open", "a.csv", "Qa,Qb,Qc\nA,Madrid,20\nB,Burgos,30\n")
	e2e.WantIn(t, c.text("results"), `id="to-columns"`)
}

func TestAPassUnderAnOldEditionSaysSo(t *testing.T) {
	c := newClient(t, report.PageOptions{})
	c.post("open", "a.csv", "id,city,dwellings_3,collector,solar_zone,regulation\nA,Madrid,20,generic,IV,CTE HE4 2013\nB,Madrid,20,generic,,\n")
	if page := c.text("results"); strings.Count(page, "Pass, under a superseded edition.") != 1 {
		t.Error(page)
	}
}

func TestTheFormsFurtherFieldsReachItsWorkbook(t *testing.T) {
	const typed = "?name=A&city=Madrid&dwellings_3=20&collector=generic&collectors=6&collectors_2=5&tilt_2=20&azimuth_2=60" +
		"&obstacle_height=4&obstacle_distance=10&obstacle_width=20&occupancy=100&occupancy_8=40"
	c := newClient(t, report.PageOptions{})
	verdict := regexp.MustCompile(`With 11 collectors[^<]*`)
	_, answer := c.post("preview" + typed)
	c.post("open-draft" + typed)
	if _, saved := c.get("results"); !verdict.MatchString(answer) || verdict.FindString(answer) != verdict.FindString(saved) {
		t.Errorf("the form gave\n%s\nand its workbook\n%s", answer, saved)
	}
}

func TestAVerdictComesWithWhatItLeavesOut(t *testing.T) {
	c := newClient(t, report.PageOptions{})
	c.post("open", "a.csv", portfolio(1))
	e2e.WantIn(t, c.text("results"), "The verdict leaves out")
}

func TestAColumnMayBePartOfAField(t *testing.T) {
	c := newClient(t, report.PageOptions{})
	c.post("open", "a.csv", "id,city,collector,Qa,Qb\nA,Madrid,generic,20,3\n")
	page := c.text("columns")
	e2e.WantIn(t, page, `<option value="bedrooms_each"`, "Bedrooms of each dwelling", `<option value="stars"`, `<option value="field_area"`)
	survey := regexp.MustCompile(`name="survey" value="(\d+)"`).FindStringSubmatch(page)[1]
	c.post("correct?field3=dwellings&field4=bedrooms_each&survey=" + survey)
	corrected, verdict := c.text("results"), regexp.MustCompile(`With \d+ collectors[^<]*`)
	c.post("open?confirmed", "b.csv", "id,city,collector,dwellings_3\nA,Madrid,generic,20\n")
	if want := verdict.FindString(c.text("results")); want == "" || verdict.FindString(corrected) != want {
		t.Errorf("want %q in\n%s", want, corrected)
	}
}

func TestATypedTextHasALimit(t *testing.T) {
	c := newClient(t, report.PageOptions{})
	c.want(http.StatusOK, status(c.post("preview?notes="+strings.Repeat("%C3%B1", 32_767))), "on the limit")
	_, refusal := c.post("preview?notes=" + strings.Repeat("n", 32_768))
	e2e.WantIn(t, refusal, "32,767 characters")
}

func TestTheFormOffersUsesLayoutsLossesAndAPool(t *testing.T) {
	page := newClient(t, report.PageOptions{}).text("form")
	e2e.WantIn(t, page, ">Use 2<", `name="use_4"`, `value="thermosiphon"`, `value="dwelling_tanks"`, `name="loop_length"`, `name="pool_area"`)
	if strings.Contains(page, ">Number 2<") {
		t.Error("a numbered part of the form has no title of its own")
	}
}
