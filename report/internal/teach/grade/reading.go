package grade

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// answer is what a student gave for one cell.
type answer struct {
	// found is false where the workbook no longer has the cell.
	found bool
	place
	// typed is empty for a blank.
	typed string
	// readings lists the numbers that it may mean, in the item's own unit. The student has the
	// benefit of any doubt: 1.500 may be either of its readings, and a share may be 57.2 or 0.572.
	readings []float64
	// figure is the number as it was typed.
	figure float64
	// dash marks a dash, which is zero or else a blank. doubtful marks a number beside words that are no known unit.
	dash, doubtful bool
}

func read(it *task.Item, c grid.Cell, at place) answer {
	const longest = 200
	a := answer{found: true, place: at, typed: strings.Clone(clip(input.CellText(c), longest))}
	switch {
	case a.typed == "":
	case input.IsEmpty(c) && it.YesNo:
		a.typed = ""
	case input.IsEmpty(c):
		a.dash, a.readings = true, []float64{0}
	case it.YesNo:
		a.readYesNo()
	case c.Kind == grid.Number && c.Percent:
		a.figure, a.readings = parse.Tidy(100*c.Number), []float64{c.Number}
	case c.Kind == grid.Number, c.Kind == grid.Date && c.Formula:
		a.readFigure(it.Unit, parse.Figure{Value: c.Number})
	case c.Kind == grid.Text:
		if figure, ok := parse.Number(lastSide(a.typed)); ok {
			a.readFigure(it.Unit, figure)
		}
	}
	return a
}

func clip(text string, runes int) string {
	for i := range text {
		if runes--; runes < 0 {
			return text[:i]
		}
	}
	return text
}

// readYesNo goes by the first word, as in "Yes, it complies", unless a later one says the opposite.
func (a *answer) readYesNo() {
	words := strings.FieldsFunc(a.typed, func(r rune) bool { return strings.ContainsRune(" ,;:()=/", r) })
	yes, ok := parse.YesNo(a.typed)
	if !ok && len(words) > 1 && !strings.ContainsAny(words[0][1:], "0123456789") && !numeral.MatchString(a.typed) {
		yes, ok = parse.YesNo(words[0])
		ok = ok && !slices.ContainsFunc(words[1:], func(word string) bool {
			other, isAnswer := parse.YesNo(word)
			return isAnswer && other != yes && (len(word) > 1 || word == "0" || word == "1")
		})
	}
	switch {
	case ok && yes:
		a.figure, a.readings = 1, []float64{1}
	case ok:
		a.readings = []float64{0}
	}
}

// leadIn is a word that may stand before a result and leaves it as it is. "Minus", "not" or "more than" would not.
const leadIn = `(?:about|around|roughly|nearly|almost|some|circa|ca|ap+rox\pL*|it['’]s|it|is|are|an?|the|of|total|answer|result|` +
	`un[oa]s|una?|el|l[oa]s|la|es|son|sale|salen|da|de|del|al|en|torno|sobre|alrededor|cerca|casi|resultado|respuesta)\b`

var (
	numeral = regexp.MustCompile(`^\d[.,]\d`)
	// A working or a symbol may stand before the result, and a word or sign for "about" on either side of it.
	beforeResult = regexp.MustCompile(`(?i)^(?:.*[=≈≃≅~]|[^\d:]+:)?\s*(?:` + leadIn + `\.?\s*)*`)
	afterResult  = regexp.MustCompile(`(?i)\s*\(?\bap+rox\pL*\.?\)?$`)
	// period is the span of time that a question's total is for, which students add to its unit.
	period = regexp.MustCompile(`(?i)\s*(?:/|\b(?:per|a|an|al|por|each|cada)\s)?\s*` +
		`(?:\b(?:years?|yr|yearly|annum|annually|months?|monthly|mes|day|daily|hour|hora)|año|anual(?:es)?|mensual(?:es)?|d[ií]a|diari[oa]s?)\.?$` +
		`|\s*/\s*[aydh]$`)
	plainWords = regexp.MustCompile(`^[\pL\p{Sc} .]+$`)
)

func lastSide(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	return afterResult.ReplaceAllString(beforeResult.ReplaceAllString(text, ""), "")
}

func (a *answer) readFigure(u unit.Unit, figure parse.Figure) {
	a.figure = figure.Value
	numbers := []float64{figure.Value}
	if figure.Ambiguous {
		numbers = append(numbers, figure.Grouped)
	}
	typed := strings.Trim(figure.Unit, "()[] ")
	conversion, ok := conversionOf(typed, u)
	if !ok {
		typed = period.ReplaceAllString(typed, "")
		conversion, ok = conversionOf(typed, u)
	}
	a.doubtful = !ok && plainWords.MatchString(typed) && !parse.MentionsUnit(typed)
	for _, v := range numbers {
		switch {
		case typed == "%":
			a.readings = append(a.readings, v/100)
		case u == unit.Fraction && (typed == "" || a.doubtful):
			a.readings = append(a.readings, v/100, v)
		case a.doubtful:
			a.readings = append(a.readings, v)
		case ok && !math.IsInf(conversion.Apply(v, 0), 0):
			a.readings = append(a.readings, conversion.Apply(v, 0))
		}
	}
}

// conversionOf says how to get from a typed unit to the one that was asked for.
func conversionOf(typed string, u unit.Unit) (parse.Conversion, bool) {
	isOwn := slices.ContainsFunc(wording.Languages(), func(lang wording.Language) bool { return strings.EqualFold(typed, u.Label(lang)) })
	if typed == "" || isOwn {
		return parse.Conversion{}, true
	}
	if u == unit.Currency.Money(u.Label(wording.English)) { // any name will do for the exercise's currency
		u = unit.Currency
	}
	conversion, err := parse.Convert(typed, u)
	return conversion, err == nil
}
