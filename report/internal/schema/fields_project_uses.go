package schema

import "sunsheet/calc"

// UseFields are the inputs of one use.
type UseFields struct{ Use, Occupants, LitresPerPerson *Field }

// Uses starts with the first, whose fields are among those of the demand.
var Uses = declareUses()

func declareUses() (uses [calc.MostUses]UseFields) {
	uses[0] = UseFields{Use, Occupants, LitresPerPerson}
	for i := 1; i < len(uses); i++ {
		like := func(first *Field) *Field {
			f := *first
			f.Methods, f.Basic = yearly, 0
			return usesGroup.add(numbered(f, i+1))
		}
		u := UseFields{like(Use), like(Occupants), like(LitresPerPerson)}
		u.Use.Words = func(p *calc.Project) *calc.Text { return &p.Demand.OtherUses[i-1].Kind }
		u.Occupants.Number = func(p *calc.Project) *calc.Number { return &p.Demand.OtherUses[i-1].Occupants }
		u.LitresPerPerson.Number = func(p *calc.Project) *calc.Number { return &p.Demand.OtherUses[i-1].LitresPerPerson }
		uses[i] = u
	}
	return uses
}
