package calc

import (
	"slices"

	"sunsheet/calc/demand"
)

// MostUses is how many uses a building may have beside its dwellings.
const MostUses = 4

// Use is one after the first, whose own values are those of Demand.
type Use struct {
	Kind                       Text
	Occupants, LitresPerPerson Number
}

// described is false of a row of blanks and zeros.
func (u Use) described() bool { return u.Kind.IsSet() || u.Occupants.V > 0 }

func (u Use) hasDemand() bool {
	return u.Occupants.V > 0 && (u.Kind.IsSet() || u.LitresPerPerson.IsSet())
}

// ofResidents and ofOthers tell who draws a use's water. Neither is true of one that is not described.
func (u Use) ofResidents() bool { return u.Kind.V == useDwelling }
func (u Use) ofOthers() bool    { return u.described() && !u.ofResidents() }

func (d *Demand) firstUse() Use { return Use{d.Use, d.Occupants, d.LitresPerPerson} }

func (d *Demand) uses() []Use { return append([]Use{d.firstUse()}, d.OtherUses[:]...) }

func (d *Demand) anyUse(is func(Use) bool) bool { return slices.ContainsFunc(d.uses(), is) }

func (d *Demand) hasUses() bool      { return d.anyUse(func(u Use) bool { return u.Kind.IsSet() }) }
func (d *Demand) hasResidents() bool { return d.anyUse(Use.ofResidents) }

// litresOfUse is a person's litres by the table. It reports a use that lacks its people, and people who lack their litres.
func (c *computation) litresOfUse(u Use, index int) float64 {
	litres, inTable := demand.LitresPerPerson(u.Kind.V)
	switch own := u.LitresPerPerson.IsSet(); {
	case u.Kind.IsSet() && !inTable && !own:
		c.fail(Problem{Code: "use_not_spanish", Field: numberedKey("use", index), Words: []string{u.Kind.V}})
	case u.Kind.IsSet() && !u.ofResidents() && !u.Occupants.IsSet():
		c.fail(Problem{Code: "no_occupants", Field: numberedKey("occupants", index)})
	case u.Occupants.V > 0 && !inTable && !own:
		c.fail(Problem{Code: "no_use", Field: numberedKey("use", index)})
	}
	return litres
}

// litresOfPeople adds the dwellings' litres to those of each use. The first use's
// own litres a person are for its occupants, or for the residents where there are none.
func (c *computation) litresOfPeople(d *Demand, w *Water) {
	residents := w.Residents * w.Centralisation
	switch ofUse, own := c.litresOfUse(d.firstUse(), 0), d.LitresPerPerson; {
	case !own.IsSet():
		w.TableLitres = residents*demand.DwellingLitres + d.Occupants.V*ofUse
	case d.Occupants.V > 0:
		w.TableLitres, w.OwnLitres = residents*demand.DwellingLitres, d.Occupants.V*own.V
	default:
		w.OwnLitres = residents * own.V
	}
	for i, u := range d.OtherUses {
		switch ofUse, own := c.litresOfUse(u, i+1), u.LitresPerPerson; {
		case !u.described():
			c.unused("litres_unused", numberedKey("litres_per_person", i+1), own.Origin)
		case !own.IsSet():
			w.TableLitres += u.Occupants.V * ofUse
		case u.ofResidents(): // only the first use's litres are held to the least demand
			c.fail(Problem{Code: "residents_first", Field: numberedKey("litres_per_person", i+1)})
		default:
			w.OwnLitres += u.Occupants.V * own.V
		}
	}
	for i, u := range d.uses() {
		if w.Dwellings > 0 && u.Occupants.V > 0 && u.ofResidents() {
			c.warn(Problem{Code: "residents_twice", Field: numberedKey("occupants", i), Numbers: []float64{u.Occupants.V, w.Residents}})
		}
	}
}
