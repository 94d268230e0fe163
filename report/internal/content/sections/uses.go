package sections

import (
	"sunsheet/calc"
	"sunsheet/calc/demand"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// otherUses is what the uses after the first add to the day's litres.
type otherUses struct {
	// table is at 60 °C, and residents the part of it that counts as dwellings. own is from the user's litres a person.
	table, residents, own []f.Expr
	// anyOthers is true where some are not residents.
	anyOthers bool
}

func (y *yearly) otherUses() (out otherUses) {
	for i, u := range y.used.Demand.OtherUses {
		fields := schema.Uses[i+1]
		if !u.Kind.IsSet() && u.Occupants.V == 0 {
			continue
		}
		occupants := y.input(fields.Occupants)
		if u.LitresPerPerson.IsSet() {
			out.own = append(out.own, f.Mul(occupants, y.input(fields.LitresPerPerson)))
		} else {
			litres, _ := demand.LitresPerPerson(u.Kind.V)
			out.table = append(out.table, f.Mul(occupants, f.Const(litres)))
		}
		if u.Kind.V == "dwelling" {
			out.residents = append(out.residents, f.Mul(occupants, f.Const(demand.DwellingLitres)))
		} else {
			out.anyOthers = true
		}
		if u.Kind.IsSet() {
			y.follow(fields.Occupants, fields.LitresPerPerson)
		}
	}
	return out
}

func otherUseFields() (fields []*schema.Field) {
	for _, u := range schema.Uses[1:] {
		fields = append(fields, u.Use, u.Occupants, u.LitresPerPerson)
	}
	return fields
}

// plus adds terms to a sum that may be zero.
func plus(sum f.Expr, terms []f.Expr) f.Expr {
	if terms == nil {
		return sum
	}
	return f.Add(append([]f.Expr{f.Optional(sum)}, terms...)...)
}

// useTable gives each use its line, where the demand is that of several.
func (y *yearly) useTable(c *chapter, homes dwellingVars) {
	if f.Holds(homes.takesDaily, 0) {
		return
	}
	column := func(id string, u unit.Unit, decimals int) *f.Var { return y.result(id, "", u, decimals, nil) }
	people, each, factor := column("use_people", unit.None, f.AsGiven), column("use_each", unit.LitrePerDay, f.AsGiven), column("use_factor", unit.None, 2)
	litres := column("use_day", unit.LitrePerDay, 1)
	table := document.Table{Caption: y.t("uses.table"), RowHeading: schema.Use.Label(y.lang), Footnote: y.t("uses.note", atReference)}
	line := func(name string, persons, tableLitres float64, own calc.Number, central float64) {
		if persons == 0 {
			return
		}
		if own.IsSet() {
			name, tableLitres = y.t("uses.own", plain(name)), own.V
			table.Footnote = y.t("uses.note", atReference) + " " + y.t("uses.own_note", y.ownLitresC())
		}
		table.Rows = append(table.Rows, name)
		for v, value := range map[*f.Var]float64{people: persons, each: tableLitres, factor: central, litres: persons * tableLitres * central} {
			v.Values = append(v.Values, value)
		}
	}

	d := &y.used.Demand
	first := calc.Use{Kind: d.Use, Occupants: calc.Give(f.Eval(homes.occupants, 0, (*f.Var).Value))}
	var ofResidents calc.Number
	if f.Holds(homes.takesPerPerson, 0) && first.Occupants.V > 0 {
		first.LitresPerPerson = d.LitresPerPerson
	} else if f.Holds(homes.takesPerPerson, 0) {
		ofResidents = d.LitresPerPerson
	}
	line(y.t("uses.dwellings"), y.Water.Residents, demand.DwellingLitres, ofResidents, y.Water.Centralisation)
	for i, u := range append([]calc.Use{first}, d.OtherUses[:]...) {
		name := y.t("uses.unnamed", count(i+1))
		if u.Kind.IsSet() {
			name = schema.Use.ChoiceLabel(y.lang, u.Kind.V)
		}
		tableLitres, _ := demand.LitresPerPerson(u.Kind.V)
		line(name, u.Occupants.V, tableLitres, u.LitresPerPerson, 1)
	}
	if len(table.Rows) < 2 {
		return
	}
	table.Columns = []document.Column{{Var: people}, {Var: each}}
	if y.Water.Centralisation < 1 {
		table.Columns = append(table.Columns, document.Column{Var: factor})
	}
	day := document.Column{Var: litres}
	if y.Water.OwnLitres == 0 || y.ownLitresC().Value(0) == demand.ReferenceC {
		day, table.TotalLabel = y.summed(litres), y.t("uses.total")
	}
	table.Columns = append(table.Columns, day)
	c.addPrinted(essential(table))
}
