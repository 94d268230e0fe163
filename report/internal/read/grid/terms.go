package grid

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type termKind uint8

const (
	termMark      termKind = iota // an operator, a comma or a bracket
	termFunction                  // its name, which stands for its opening bracket too
	termNumber                    // or TRUE or FALSE
	termText                      // with its quotes
	termReference                 // to block
)

// term is one word of a formula.
type term struct {
	kind termKind
	text string
	block
}

// block is an area of a sheet.
type block struct {
	sheet int
	area
}

// termPattern's groups are a text, a function, a reference, a number, a name and a mark.
var termPattern = regexp.MustCompile(`^\s*(?:("(?:[^"]|"")*")|([A-Za-z_][\w.]*)\(|((?:` + sheetPattern + `)?(?:` + areaPattern +
	`))(?:[^\pL\pN_.]|$)|((?:\d+\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?)|((?:` + sheetPattern + `)?[\pL_][\pL\pN_.]*)|(<>|<=|>=|[-+*/^&=<>%(),]))`)

// parse splits a formula that has been copied down and to the right, and replaces its names by their meanings.
// It fails on what it does not know, such as arrays, table references and other workbooks.
func (e *evaluator) parse(code string, at position, down, right, nesting int) ([]term, bool) {
	var terms []term
	for code = strings.TrimPrefix(strings.TrimSpace(code), "="); code != ""; {
		m := termPattern.FindStringSubmatch(code)
		if e.work += workOfTerm; m == nil || len(terms) > maxFormulaBytes || e.work > maxWork {
			return nil, false
		}
		length := len(m[0])
		switch {
		case m[1] != "":
			terms = append(terms, term{kind: termText, text: m[1]})
		case m[2] != "":
			terms = append(terms, term{kind: termFunction, text: strings.TrimPrefix(strings.ToUpper(m[2]), "_XLFN.")})
		case m[3] != "":
			length = strings.Index(code, m[3]) + len(m[3])
			t, ok := e.reference(m[3], at.sheet, down, right)
			if !ok || nesting > 0 && !isAbsolute(m[3]) {
				return nil, false
			}
			terms = append(terms, t)
		case m[4] != "", strings.EqualFold(m[5], "TRUE"), strings.EqualFold(m[5], "FALSE"):
			terms = append(terms, term{kind: termNumber, text: strings.ToUpper(m[4] + m[5])})
		case m[5] != "":
			meaning, ok := e.parseName(m[5], at, nesting)
			if !ok {
				return nil, false
			}
			terms = append(terms, meaning...)
		default:
			terms = append(terms, term{text: m[6]})
		}
		code, terms = code[length:], resolveRowAndColumn(terms, at)
	}
	return terms, len(terms) > 0
}

// resolveRowAndColumn replaces a final ROW() or COLUMN() by its value.
func resolveRowAndColumn(terms []term, at position) []term {
	n := len(terms) - 2
	if n < 0 || terms[n].kind != termFunction || terms[n+1].text != ")" {
		return terms
	}
	switch terms[n].text {
	case "ROW":
		return append(terms[:n], term{kind: termNumber, text: strconv.Itoa(at.row + 1)})
	case "COLUMN":
		return append(terms[:n], term{kind: termNumber, text: strconv.Itoa(at.column + 1)})
	}
	return terms
}

// isAbsolute reports whether a reference means the same wherever it is used.
func isAbsolute(reference string) bool {
	_, cells := splitReference(reference)
	here, _ := shiftArea(cells, 0, 0)
	there, _ := shiftArea(cells, 1, 1)
	return here == there
}

func (e *evaluator) sheetOf(text string, own int) (sheet int, rest string, ok bool) {
	name, rest := splitReference(text)
	if name == "" {
		return own, rest, true
	}
	sheet, ok = e.sheets[strings.ToLower(name)]
	return sheet, rest, ok
}

func (e *evaluator) reference(text string, own, down, right int) (term, bool) {
	sheet, cells, known := e.sheetOf(text, own)
	a, ok := shiftArea(cells, down, right)
	return term{kind: termReference, block: block{sheet, a}}, known && ok
}

func (e *evaluator) parseName(text string, at position, nesting int) ([]term, bool) {
	const maxNesting = 8
	sheet, name, known := e.sheetOf(text, at.sheet)
	meaning, ok := e.names[scopedName{sheet, strings.ToLower(name)}]
	if !ok {
		meaning = e.names[scopedName{wholeBook, strings.ToLower(name)}]
	}
	if !known || nesting == maxNesting || len(meaning) > maxFormulaBytes {
		return nil, false
	}
	terms, ok := e.parse(meaning, at, 0, 0, nesting+1)
	if len(terms) > 1 {
		terms = slices.Concat([]term{{text: "("}}, terms, []term{{text: ")"}})
	}
	return terms, ok
}
