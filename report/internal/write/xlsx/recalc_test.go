package xlsx_test

import (
	"slices"
	"testing"

	"sunsheet/report/internal/testkit/recalc"
)

func TestRecalculation(t *testing.T) {
	doc, priced := usualStall(), stall(4, []float64{100, 80.5, 120})
	books := recalc.Run(t,
		recalc.Job{Document: doc},
		recalc.Job{Document: doc, Edits: []recalc.Edit{recalc.Type("price", 1.25), recalc.Type("sold", 90)}},
		recalc.Job{Document: doc, Edits: []recalc.Edit{recalc.Plant("total", "751")}},
		recalc.Job{Document: priced, Edits: []recalc.Edit{recalc.Clear("price")}},
	)
	says := func(book *recalc.Book, was, is string) bool {
		return slices.ContainsFunc(book.Changes(), func(d recalc.Difference) bool { return d.Want == was && d.Got == is })
	}

	for _, d := range append(books[0].Differences(doc), books[0].Changes()...) {
		t.Error("as written:", d)
	}
	if got := books[0].Words("name"); got != "=1+1" {
		t.Errorf("the name became %q", got)
	}

	for _, d := range books[1].Differences(stall(1.25, []float64{90, 90, 90})) {
		t.Error("with new inputs:", d)
	}
	if !says(books[1], `It "pays"`, "It loses") || !says(books[1], "Assumed", "Given") {
		t.Errorf("the verdict and the origin did not follow the inputs: %v", books[1].Changes())
	}

	var caught []string
	for _, d := range books[2].Differences(doc) {
		caught = append(caught, d.Var.ID)
	}
	if slices.Sort(caught); !slices.Equal(caught, []string{"margin", "share", "total"}) {
		t.Errorf("a total that is 0.25 short shows in %v", caught)
	}

	if price, total := books[3].Words("price"), books[3].Words("total"); price != "" || total != "#VALUE!" {
		t.Errorf("a cleared price left %q, and a total of %q", price, total)
	}
}
