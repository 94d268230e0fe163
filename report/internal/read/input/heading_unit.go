package input

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/unit"
)

// unitOf is the unit that a field's numbers are converted to.
func unitOf(f *schema.Field) unit.Unit { return cmp.Or(f.ImpliedUnit, f.Unit) }

func isUnit(text string) bool {
	_, err := parse.Convert(text, unit.None)
	return !errors.Is(err, parse.ErrNoUnit)
}

// isCounted knows words such as "people", which pass for a unit but measure nothing.
func isCounted(text string) bool {
	c, err := parse.Convert(text, unit.None)
	return err == nil && !c.Stated
}

// isEnergyPrice knows a heading that is only a unit such as €/kWh.
func isEnergyPrice(text string) bool {
	if !strings.Contains(text, "/") || !strings.ContainsAny(text, "€$£") {
		return false
	}
	c, err := parse.Convert(text, schema.EnergyPrice.Unit)
	return err == nil && c.Stated
}

func isPercent(text string) bool {
	c, err := parse.Convert(text, unit.Percent)
	return err == nil && c.Percent
}

func isMeasure(text string) bool { return isUnit(text) && parse.MentionsUnit(text) }

var (
	noteParts   = regexp.MustCompile(`[,;]\s| at | a \d| @|: `)
	wordsOfNote = regexp.MustCompile(`\pL+`)
)

// applyNote takes in a note on the heading, which is most often its unit.
func (h *Heading) applyNote(note string) {
	if note = parse.Trim(note); note == "" || !h.Field.IsNumeric() {
		return
	}
	if h.applyEach(note); remarkWords().Has(note) || h.applyDirection(note) {
		return
	}
	if isSlope(h.Field) && isPercent(note) {
		h.inPercent = true
		return
	}
	if h.perTank {
		note = withoutEach(note)
	}
	c, err := parse.Convert(note, unitOf(h.Field))
	if err == nil && (!c.Percent || h.Field.IsRatio() || h.Field.Unit == unit.Percent) {
		if c.Stated {
			h.convert = c
		}
		return
	}
	if n, ok := fieldNames().find(note); ok && n.field == h.Field || fuzzy.Key(note) == fuzzy.Key(h.Field.Symbol) || qualifies(note, h.Field) {
		return
	}
	if at := noteParts.FindStringIndex(note); at != nil && isUnit(note[:at[0]]) { // L/d at 45 °C
		h.applyNote(note[:at[0]])
		if !remarkWords().Has(note[at[1]:]) {
			h.remark = note
		}
		return
	}
	if !errors.Is(err, parse.ErrNoUnit) || parse.MentionsUnit(note) {
		h.wrongUnit = note
		return
	}
	h.remark = note
}

// applyDirection takes in a note that says where an angle is counted from, such as "°W" or "from north".
func (h *Heading) applyDirection(note string) bool {
	var sides []float64
	for _, word := range wordsOfNote.FindAllString(strings.ReplaceAll(note, "º", " "), -1) {
		if side, ok := parse.Compass(word); ok && h.Field.Unit == unit.Degree {
			sides = append(sides, side)
		}
	}
	if len(sides) == 0 {
		return false
	}
	compact := strings.NewReplacer(" ", "", "°", "", "º", "").Replace(strings.ToLower(note))
	says := func(phrases ...string) bool {
		return slices.ContainsFunc(phrases, func(p string) bool { return strings.Contains(compact, p) })
	}
	if positive, isCoordinate := positiveSides[h.Field.Notation]; isCoordinate {
		isSigned := says("-", "neg")
		isOpposite := len(sides) == 1 && sides[0] == parse.Reduce(positive+180)
		if isOpposite && !isSigned {
			h.convert = parse.Negation()
		}
		return !isSigned && (isOpposite || sides[0] == positive)
	}
	southIs180 := says("180=s", "s=180", "south=180", "sur=180")
	northIs180 := says("180=n", "n=180", "north=180", "norte=180")
	eastIsPositive := says("e+", "east+", "eastpos", "+e", "w-", "west-", "westneg") && !says("oeste+", "e-", "east-")
	switch {
	case h.Field.Notation != schema.AsAzimuth:
		return false
	case southIs180, sides[0] == parse.North && !northIs180:
		h.fromNorth = true
	case eastIsPositive:
		h.wrongUnit = note
	}
	return true
}

// positiveSides are the sides on which coordinates count as positive.
var positiveSides = map[schema.Notation]float64{schema.AsLatitude: parse.North, schema.AsLongitude: parse.East}
