package input

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// A figure "per" something is not the building's total. Litres per tank are multiplied by the tanks, and the rest are errors.

var (
	perWords, eachWords     = parse.Lazy("alias.per"), parse.Lazy("alias.each")
	oneTank, oneUnit        = parse.Lazy("alias.one_tank"), parse.Lazy("alias.one_unit")
	onePerson, oneOtherKind = parse.Lazy("alias.one_person"), parse.Lazy("alias.one_other")
	perToken                = regexp.MustCompile(`(?i)\bc/u\b|\pL+| / |[/()\[\]]`)
)

// isTotal reports whether a field is summed over the whole building.
func isTotal(f *schema.Field) bool {
	totals := []string{"collectors", "max_collectors", "occupants", "tanks", "storage_litres", "backup_kw", "installed_cost"}
	return f.GivesDemand && f != schema.Bedrooms || slices.Contains(totals, cmp.Or(f.Stem, f.Key))
}

// perWhat finds the thing that a heading or a unit gives a total for one of, as "ud" in "l/ud". It is empty if there is none.
func perWhat(f *schema.Field, text string) string {
	if !isTotal(f) || len(text) > maxHeadingBytes {
		return ""
	}
	divides, before := false, ""
	for _, token := range perToken.FindAllString(text, -1) {
		isSameThing := oneTank().Has(token) && oneTank().Has(before) || // Tank/Depósito
			onePerson().Has(token) && cmp.Or(f.Stem, f.Key) == schema.Occupants.Key // Plazas/pax
		switch {
		case token == " / ": // also what parts the two rows of a heading
			divides = isMeasure(before)
		case token == "/":
			divides = true
		case fuzzy.Key(token) == "":
			divides = false
		case perWords().Has(token):
			divides, before = true, ""
		case eachWords().Has(token):
			return token
		case divides && !isSameThing && (oneTank().Has(token) || oneUnit().Has(token) || onePerson().Has(token) || oneOtherKind().Has(token)):
			return token
		default:
			before = token
		}
	}
	return ""
}

// applyEach takes in what a heading or its unit says that the figures are for one of.
func (h *Heading) applyEach(text string) {
	switch thing := perWhat(h.Field, text); {
	case thing == "":
	case h.Field == schema.StorageLitres && (oneTank().Has(thing) || oneUnit().Has(thing) || eachWords().Has(thing)):
		h.perTank = true
	default:
		h.notTotal = text
	}
}

// withoutEach is the unit of "L per tank".
func withoutEach(note string) string {
	for _, at := range perToken.FindAllStringIndex(note, -1) {
		if token := note[at[0]:at[1]]; strings.TrimSpace(token) == "/" || perWords().Has(token) || eachWords().Has(token) {
			return trimTail(note[:at[0]])
		}
	}
	return note
}

// checkTotal refuses a figure that its heading, or its own unit, gives for one of something.
func (r *cellReader) checkTotal() *wording.Message {
	h := r.Heading
	if r.cell.Kind == grid.Text {
		h.applyEach(r.cell.Text)
	}
	if h.notTotal == "" {
		return nil
	}
	r.isQuestion = true
	return wording.New("rows.not_total", r.name(), excerpt(h.notTotal), wording.Plain(r.Field.Key))
}

// addUpTanks multiplies the litres of one tank by the tanks.
func (b *Building) addUpTanks() {
	source, tank := b.sources[schema.StorageLitres], &b.Project.Storage
	if source == nil || !tank.Litres.IsSet() {
		return
	}
	s, ok := source.record.find(schema.StorageLitres, 0)
	if !ok || s.cell.Kind == grid.Text && (timesSign.MatchString(s.cell.Text) || strings.Contains(s.cell.Text, "+")) {
		return // the cell counts the tanks itself
	}
	s.applyEach(s.cell.Text)
	switch total := tank.Litres.V * tank.Tanks.V; {
	case !s.perTank:
		if tank.Tanks.V > 1 && s.rank < byName {
			b.warn(schema.StorageLitres, wording.New("rows.tanks_together"))
		}
	case !tank.Tanks.IsSet():
		if tank.Litres = (calc.Number{}); !hasField(b.Errors, schema.Tanks.Key) {
			b.fail(schema.StorageLitres, wording.New("rows.tanks_uncounted"))
		}
	case !schema.StorageLitres.Holds(total):
		tank.Litres = calc.Number{}
		r := cellReader{Heading: s.Heading}
		b.fail(schema.StorageLitres, wording.New("input.unexpected", r.name(), withUnit(unit.Litre, total), r.expected()))
	case tank.Tanks.V > 1:
		tank.Litres.V = total
		b.warn(schema.StorageLitres, wording.New("rows.tanks_multiplied"))
	}
}
