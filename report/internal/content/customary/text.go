package customary

import (
	"slices"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// Text words a sentence, or one of its arguments, with its quantities converted. One of the document's
// own values reads as its twin does. Any other, such as a regulation's limit, is followed by its original in brackets.
func (u *Units) Text(arg wording.Arg) string { return u.restate(arg, true) }

// Label is Text for a place with no room for brackets.
func (u *Units) Label(arg wording.Arg) string { return u.restate(arg, false) }

func (u *Units) restate(arg wording.Arg, withOriginal bool) string {
	var q unit.Quantity
	switch a := arg.(type) {
	case *wording.Message:
		args := make([]string, len(a.Args))
		for i, inner := range a.Args {
			args[i] = u.restate(inner, withOriginal)
		}
		return u.lang.Text(a.Key, args...)
	case *formula.Var:
		q = unit.Quantity{Values: a.Values, Decimals: a.ShownDecimals(), Unit: a.Unit}
	case unit.Quantity:
		q = a
	}
	to, ok := u.conversions[q.Unit]
	if !ok || len(q.Values) == 0 {
		return arg.In(u.lang)
	}
	text := to.to.After(q.Digits(u.lang, func(value float64, decimals int) string {
		return u.lang.Number(to.of(value), to.decimals(decimals, to.of(value)))
	}), u.lang)
	if own := q.Series == "" && slices.Contains(u.singles[q.Unit], q.Values[0]); withOriginal && !own {
		text += " (" + arg.In(u.lang) + ")"
	}
	return text
}

// Column gives the unit that a column of fixed values is shown in, and the conversion of each.
func (u *Units) Column(from unit.Unit) (unit.Unit, func(float64) float64) {
	if to, ok := u.conversions[from]; ok {
		return to.to, to.of
	}
	return from, func(x float64) float64 { return x }
}
