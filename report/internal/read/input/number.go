package input

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// Number reads a cell that belongs to no field. A percentage gives its fraction, and
// unit is whatever was typed beside the number. The message, if any, says why it cannot be read.
func (c *Conventions) Number(cell grid.Cell) (v float64, unit string, err *wording.Message) {
	r := cellReader{Conventions: c, cell: cell, subject: wording.New("input.the_cell")}
	f, ok := parse.Number(cell.Text)
	switch {
	case cell.Kind == grid.Number:
		return cell.Number, "", nil
	case cell.Kind == grid.Broken:
		return 0, "", r.broken()
	case cell.Kind != grid.Text || !ok:
		return 0, "", r.refuse(wording.New("input.expect_number"))
	case f.Ambiguous && c.locale().decimalMark == 0:
		return 0, "", r.twoReadings(f)
	case f.Ambiguous && c.locale().decimalMark != f.Mark:
		f.Value = f.Grouped
	}
	if f.Unit == "%" {
		return parse.Tidy(f.Value / 100), "", nil
	}
	return f.Value, f.Unit, nil
}

func (r *cellReader) number() (float64, *wording.Message) {
	if err := r.checkTotal(); err != nil {
		return 0, err
	}
	if r.wrongUnit != "" {
		return 0, r.unitFault(r.wrongUnit)
	}
	if v, ok := r.inNotation(); ok {
		return v, r.check(v)
	}
	if v, ok := r.several(); ok {
		r.warn("input.took_thousands", withUnit(r.Field.Unit, v))
		return v, r.check(v)
	}
	f, ok := r.figure()
	if !ok {
		return 0, r.refuse(r.expected())
	}
	if isSlope(r.Field) && (f.Unit == "" && r.inPercent || f.Unit != "" && isPercent(f.Unit)) {
		return r.slope(f)
	}
	conversion, err := r.conversion(f.Unit)
	if err != nil {
		return 0, err
	}
	typed := f.Value
	if f.Ambiguous {
		if typed, err = r.resolveMark(f, conversion); err != nil {
			return 0, err
		}
	}
	v, err := r.scale(typed, conversion, f.Unit != "")
	if err != nil {
		return 0, err
	}
	if r.remark != "" {
		r.warn("input.remark", excerpt(r.remark), withUnit(r.Field.Unit, v))
	}
	return v, r.check(v)
}

var timesSign = regexp.MustCompile(`^\s*(\d{1,3})\s*[xX×]\s*(\d.*)`)

// several reads tanks or rows of collectors that are written as "2 x 1500 L" or "1500 + 750".
func (r *cellReader) several() (total float64, ok bool) {
	if r.cell.Kind != grid.Text || len(r.cell.Text) > maxHeadingBytes || r.Field != schema.StorageLitres && r.Field != schema.Collectors ||
		!strings.ContainsAny(r.cell.Text, "+xX×") {
		return 0, false
	}
	for text := range strings.SplitSeq(r.cell.Text, "+") {
		times, term := 1, *r
		if m := timesSign.FindStringSubmatch(text); m != nil {
			times, _ = strconv.Atoi(m[1])
			text = m[2]
		}
		if term.cell = textCell(text); strings.ContainsAny(text, "xX×") {
			return 0, false
		}
		v, err := term.number()
		if err != nil {
			return 0, false
		}
		total += float64(times) * v
	}
	return total, true
}

// figure is the cell's number, a percentage being the number that the user sees.
func (r *cellReader) figure() (parse.Figure, bool) {
	switch {
	case r.cell.Kind == grid.Text:
		return parse.Number(r.cell.Text)
	case r.cell.Percent:
		return parse.Figure{Value: parse.Tidy(100 * r.cell.Number), Unit: "%"}, true
	}
	return parse.Figure{Value: r.cell.Number}, r.cell.Kind == grid.Number
}

// inNotation reads a number in the field's own notation, if it has one.
func (r *cellReader) inNotation() (float64, bool) {
	if r.cell.Kind == grid.Date && r.Field.Notation == schema.AsPitch { // a spreadsheet takes 5/12 for a date
		month, _ := strconv.Atoi(r.cell.Text[5:7])
		day, _ := strconv.Atoi(r.cell.Text[8:10])
		return float64(month + day - 12), month == 12 || day == 12
	}
	if r.cell.Kind != grid.Text {
		return 0, false
	}
	if f, ok := parse.Number(r.cell.Text); ok && f.Unit == "" {
		return 0, false
	}
	if r.Field == schema.WorkingDays {
		return weekdays(r.cell.Text)
	}
	switch r.Field.Notation {
	case schema.AsLatitude, schema.AsLongitude:
		return parse.Coordinate(r.cell.Text, positiveSides[r.Field.Notation])
	case schema.AsAzimuth:
		return parse.Azimuth(r.cell.Text)
	case schema.AsPitch:
		return parse.Pitch(r.cell.Text)
	case schema.AsRValue:
		return parse.RValue(r.cell.Text)
	}
	return 0, false
}

// conversion is that of the unit typed in the cell, or else that of the heading.
func (r *cellReader) conversion(typed string) (parse.Conversion, *wording.Message) {
	if typed == "" {
		return r.convert, nil
	}
	c, err := parse.Convert(typed, unitOf(r.Field))
	switch {
	case !isUnit(typed):
		return c, r.refuse(r.expected())
	case err != nil, c.Percent && !r.Field.IsRatio() && r.Field.Unit != unit.Percent:
		return c, r.unitFault(typed)
	case !c.Stated, c.Same() && r.Field.Unit == unit.Degree:
		return r.convert, nil
	}
	return c, nil
}

func (r *cellReader) unitFault(stated string) *wording.Message {
	if u := unitOf(r.Field); u.Label(wording.English) != "" {
		return wording.New("input.wrong_unit", r.name(), excerpt(stated), wording.Lazy(u.Label))
	}
	return wording.New("input.no_unit", r.name(), excerpt(stated))
}

// resolveMark decides whether 1.500 is one and a half, from the field's range and the file's other numbers.
func (r *cellReader) resolveMark(f parse.Figure, c parse.Conversion) (float64, *wording.Message) {
	decimal, grouped := c.Apply(f.Value, r.Month), c.Apply(f.Grouped, r.Month)
	if !r.Field.Holds(grouped) {
		return f.Value, nil
	}
	// A tank of 3.000 litres is within the range, but nobody means it.
	likely := r.Field.Holds(decimal) && decimal >= r.Field.Least && (!r.Field.UsuallyWhole || decimal == math.Trunc(decimal))
	switch mark := r.locale().decimalMark; {
	case mark == f.Mark && likely:
		return f.Value, nil
	case mark != 0 && mark != f.Mark:
		return f.Grouped, nil
	case likely, mark != 0 && (r.Field.Holds(decimal) || r.Field.Kind == schema.Count):
		return 0, r.twoReadings(f)
	}
	r.warn("input.took_thousands", ungrouped(f.Grouped))
	return f.Grouped, nil
}

func (r *cellReader) twoReadings(f parse.Figure) *wording.Message {
	var decimal wording.Arg = ungrouped(f.Value)
	if _, fraction, _ := strings.Cut(strconv.FormatFloat(f.Value, 'f', -1, 64), "."); len(fraction) == 3 {
		decimal = wording.New("input.with_ending", decimal, wording.Plain("0")) // a fourth decimal settles it
	}
	return wording.New("input.two_readings", r.name(), r.found(), ungrouped(f.Grouped), decimal)
}

// scale converts a typed number, and tells percentages from fractions where no sign does.
func (r *cellReader) scale(typed float64, c parse.Conversion, ownUnit bool) (float64, *wording.Message) {
	v := c.Apply(typed, r.Month)
	r.converted = !c.Same()
	mayBeFraction := !ownUnit && typed > 0 && typed <= 1
	switch {
	case r.fromNorth && v >= 0 && v <= 360:
		return parse.FromBearing(v), nil
	case r.fromNorth:
		return 0, r.refuse(wording.Say("input.expect_range", "0", "360°"))
	case r.Field.IsRatio() && c.Percent && mayBeFraction:
		if typed < 1 && !r.Field.Holds(v) {
			return typed, nil
		}
		return 0, wording.New("input.fraction_or_percent", r.name(), r.found(), ungrouped(100*typed))
	case r.Field.IsRatio() && !c.Stated && typed >= 10 && r.Field.Holds(typed/100):
		r.warn("input.took_percent")
		return parse.Tidy(typed / 100), nil
	case r.Field.Unit == unit.Percent && c.Same() && mayBeFraction:
		r.fraction = true
		if typed < 1 && r.Field.Kind != schema.Monthly && r.Field.Holds(v) {
			r.warn("input.small_percent", ungrouped(100*typed))
		}
	}
	return v, nil
}

// check refuses a number that the field cannot hold, with the likeliest cause.
func (r *cellReader) check(v float64) *wording.Message {
	f := r.Field
	if fault := r.dataSheetFault(v); fault != nil || f.Holds(v) {
		return fault
	}
	found := r.found()
	if r.converted && !math.IsInf(v, 0) {
		found = wording.New("input.converted", found, withUnit(f.Unit, v))
	}
	const mjPerKWh = 3.6
	days := parse.MonthDays(r.Month)
	switch {
	case f.Notation == schema.AsAzimuth && v > 180 && v <= 360:
		return wording.New("input.bearing", r.name(), found, ungrouped(parse.FromBearing(v)), ungrouped(parse.Reduce(v)))
	case f.Unit == unit.KWhPerM2Day && v > f.Max && v/days/mjPerKWh <= f.Max:
		r.total = true
		if !r.converted && v/mjPerKWh <= f.Max*0.75 {
			return wording.New("input.total_or_mj", r.name(), found, r.expected())
		}
		return wording.New("input.monthly_total", r.name(), found, r.expected())
	}
	return wording.New("input.unexpected", r.name(), found, r.expected())
}

// expected says what a number or a choice may be.
func (r *cellReader) expected() wording.Arg {
	f := r.Field
	low, high := ungrouped(f.Min), withUnit(f.Unit, f.Max)
	switch {
	case wording.Has(f.WordingKey("expected")):
		return wording.New(f.WordingKey("expected"))
	case f.Kind == schema.Choice:
		return wording.Lazy(func(lang wording.Language) string { return lang.Or(choiceLabels(f, lang)) })
	case f.Kind == schema.Count:
		return wording.New("input.expect_count", low, high)
	case f.IsRatio():
		return wording.New("input.expect_ratio", low, high)
	case f.Unit == unit.Percent:
		return wording.New("input.expect_percent", low, high)
	}
	return wording.New("input.expect_range", low, high)
}
