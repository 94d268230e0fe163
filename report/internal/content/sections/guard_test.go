package sections

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/testkit/recalc"
	"sunsheet/report/internal/testkit/testenv"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/xlsx"
)

var onlyCases = flag.String("cases", "", "the workbooks in which to try every input, separated by commas")

// gaveWay reports whether a cell holds the notice, in either language.
func gaveWay(d recalc.Difference) bool {
	return slices.ContainsFunc(wording.Languages(), func(lang wording.Language) bool { return d.Got == lang.Text("form.notice") })
}

// trial is one change to a project, in its workbook and in a fresh run.
type trial struct {
	name     string
	retyping recalc.Retyping
	project  calc.Project
}

// trialsOf changes every input cell of a workbook: numbers up and down, words to others, and what was typed to a blank.
func trialsOf(p calc.Project, d *calc.Design, doc *document.Document) (trials []trial) {
	for key, at := range xlsx.Places(doc).Typed {
		field := schema.ByKey(key)
		if field.IsDescriptive() {
			continue
		}
		isLive := slices.Contains(doc.Guard.Live, key) || slices.Contains(doc.Guard.Free, key)
		for _, x := range otherNumbers(field, &d.Used, isLive) {
			trials = append(trials, trial{fmt.Sprint(key, " = ", x), recalc.Retyping{At: at, Number: x}, typed{numbers: numbers{key: x}}.over(p)})
		}
		for word, label := range otherWords(field, &d.Used, isLive) {
			trials = append(trials, trial{key + " = " + word, recalc.Retyping{At: at, Text: label, IsText: true}, typed{words: words{key: word}}.over(p)})
		}
		if field.Origin(&p).Stated() {
			trials = append(trials, trial{key + " cleared", recalc.Retyping{At: at, IsText: true}, without(p, field)})
		}
	}
	slices.SortFunc(trials, func(a, b trial) int { return strings.Compare(a.name, b.name) })
	return trials
}

func otherNumbers(field *schema.Field, used *calc.Project, several bool) []float64 {
	var now float64
	switch {
	case field.Number != nil:
		now = field.Number(used).V
	case field.Series != nil:
		now = field.Series(used).V[0]
	default:
		return nil
	}
	all := []float64{1.1*now + 1, 0.7 * now, 0.05 * now}
	if field.Kind == schema.Ratio || field.Max < 1 {
		all[0] = (now + field.Max) / 2
	}
	for i, x := range all {
		if all[i] = wording.Round(min(field.Max, max(field.Min, x)), 3); field.Kind == schema.Count {
			all[i] = wording.Round(all[i], 0)
		}
	}
	if all = slices.DeleteFunc(slices.Compact(all), func(x float64) bool { return x == now }); several {
		return all
	}
	return all[:1]
}

// otherWords gives each word as it is kept and as it is typed.
func otherWords(field *schema.Field, used *calc.Project, several bool) map[string]string {
	switch {
	case field.IsNumeric():
		return nil
	case field.Boolean != nil && field.Boolean(used).V:
		return map[string]string{"no": wording.English.Text("locale.no")}
	case field.Boolean != nil:
		return map[string]string{"yes": wording.English.Text("locale.yes")}
	case field.Choices == nil:
		return map[string]string{"Lugo": "Lugo"}
	}
	all := map[string]string{}
	for _, choice := range field.Choices {
		if choice != field.Words(used).V && (len(all) == 0 || several && len(all) < 3) {
			all[choice] = field.ChoiceLabel(wording.English, choice)
		}
	}
	return all
}

func without(p calc.Project, field *schema.Field) calc.Project {
	switch {
	case field.Number != nil:
		*field.Number(&p) = calc.Number{}
	case field.Series != nil:
		*field.Series(&p) = calc.Monthly{}
	case field.Boolean != nil:
		*field.Boolean(&p) = calc.Flag{}
	default:
		*field.Words(&p) = calc.Text{}
	}
	return p
}

// verdictOf is what the first sheet's banner says, if it has one.
func verdictOf(doc *document.Document) string {
	for _, block := range doc.Sections[0].Shown(document.Workbook) {
		if v, ok := block.(document.Verdict); ok {
			return v.Outcome.Now().Text
		}
	}
	return ""
}

func guardedCases() map[string]calc.Project {
	return map[string]calc.Project{
		"balance":       valenciaFlats(),
		"fchart":        mountainHotel(),
		"flats":         typed{numbers: numbers{"collectors": 22}}.over(madridFlats()),
		"losses":        hotelWithLosses(),
		"thermosiphons": thermosiphonFlats(),
		"keymark":       keymarkHotel(),
		"roofs":         typed{numbers: numbers{"collectors": 12, "collectors_2": 9}}.over(twoRoofs()),
		"heat-pump":     renewableCases()["heat-pump-and-more"],
		"every-source":  renewableCases()["every-source"],
		"pool":          poolCases()["pool-typed"],
		"sized":         madridFlats(),
		"hourly":        typed{numbers: numbers{"energy_price": 0.1}}.over(hourlyHall()),
		"screening":     denverHouse(),
		"fsec":          largeFloridaHouse(),
		"day":           homeworkDay(),
	}
}

func TestAWorkbookGivesAFreshRunsResultsOrAsksToBeBuiltAgain(t *testing.T) {
	t.Parallel()
	cases := guardedCases()
	names := slices.Sorted(maps.Keys(cases))
	if *onlyCases != "" {
		names = strings.Split(*onlyCases, ",")
	} else if !testenv.Thorough() {
		names = []string{"flats"}
	}
	sessions, trials := make([]recalc.Session, len(names)), make([][]trial, len(names))
	for i, name := range names {
		d, _ := calc.Compute(cases[name])
		sessions[i].Document = reportOf(t, cases[name], wording.English)
		trials[i] = trialsOf(cases[name], d, sessions[i].Document)
		for _, trial := range trials[i] {
			sessions[i].Retypings = append(sessions[i].Retypings, trial.retyping)
		}
	}
	banner := wording.English.Text("form.banner")
	for i, books := range recalc.Retype(t, sessions...) {
		followed := 0
		for j, book := range books {
			trial, gone := trials[i][j], book.Has(banner) || book.Has(wording.English.Text("form.remedy"))
			if !gone {
				followed++
			}
			d, err := calc.Compute(trial.project)
			if err != nil {
				if !gone {
					t.Errorf("%s, %s: the workbook has a result, and a fresh run says %v", names[i], trial.name, err)
				}
				continue
			}
			fresh := Report(Input{Project: &trial.project, Design: d, Language: wording.English})
			if verdict := verdictOf(fresh); !gone && verdict != "" && !book.Has(verdict) {
				t.Errorf("%s, %s: the verdict is not %q", names[i], trial.name, verdict)
			}
			wrong := slices.DeleteFunc(book.Differences(fresh), func(d recalc.Difference) bool {
				// The form keeps the values that were used, under a line that says that they no longer hold, and
				// those that are no longer needed. A chart keeps the years or the numbers of collectors that it was drawn for.
				isInput := schema.ByKey(d.Var.ID) != nil
				return gaveWay(d) || gone && (isInput || d.Got == "") || isInput && (d.Got == "" || d.Want == "") ||
					slices.Contains([]string{"year_of_use", "savings_to_date", "curve_solar"}, d.Var.ID)
			})
			if len(wrong) > 0 {
				t.Errorf("%s, %s: %s", names[i], trial.name, wrong[0])
			}
		}
		if followed < 3 {
			t.Errorf("%s follows only %d of %d changes", names[i], followed, len(books))
		}
	}
}

func TestAWorkbookNoticesWhatIsNotTypedInItsForm(t *testing.T) {
	t.Parallel()
	p := typed{numbers{"collectors": 22, "tilt": 40}, words{"collector": "Invented"}, nil}.over(madridFlats())
	p.Collectors.LossA1.Origin = calc.Named
	doc := reportOf(t, p, wording.English)
	places := xlsx.Places(doc)
	books := recalc.Retype(t, recalc.Session{Document: doc, Retypings: []recalc.Retyping{
		{At: places.Typed["name"], Text: "Another name", IsText: true},
		{At: xlsx.Place{Sheet: "Collectors", Column: 0, Row: 1, Rows: 1}, Text: "Another", IsText: true},
		{At: xlsx.Place{Sheet: "Collectors", Column: 2, Row: 1, Rows: 1}, Number: 0.1},
		{At: places.IDs["tilt"], Number: 90},
		{At: places.Typed["optical_efficiency"], Number: 78},
		{At: places.Typed["collectors"], Text: "many", IsText: true},
	}})[0]
	for i, book := range books {
		if got := book.Words("solar_fraction"); (got == "build again") != (i > 0) {
			t.Errorf("after change %d the share is %q", i, got)
		}
	}
}
