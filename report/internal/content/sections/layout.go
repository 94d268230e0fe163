package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/hourly"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// layout is the one that was calculated. A monthly method knows no single tank.
func (y *yearly) layout() hourly.Layout {
	if l := hourly.Layout(y.used.Hourly.Layout.V); l != "" && (l != hourly.SingleTank || y.Hourly != nil) {
		return l
	}
	return hourly.Preheat
}

func (y *yearly) singleTank() bool     { return y.layout() == hourly.SingleTank }
func (y *yearly) isThermosiphon() bool { return y.layout() == hourly.Thermosiphon }

func (y *yearly) loopCarriesSolarHeat() bool {
	return y.layout() == hourly.DwellingExchangers || y.layout() == hourly.DwellingTanks
}

// isPumped is true where there is a primary circuit to size.
func (y *yearly) isPumped() bool { return y.Circuit != nil && !y.isThermosiphon() }

// layoutWording is the keys of what a layout says of itself. One that is empty is not said.
type layoutWording struct {
	description, limit, loopNote, dwellingsTask string
	// instead replaces sentences that fit only a pump and a central tank.
	instead map[string]string
}

var layoutWordings = map[hourly.Layout]layoutWording{
	hourly.Thermosiphon: {description: "layout.thermosiphon", limit: "layout.thermosiphon_limit", instead: map[string]string{
		"equipment.circulation": "layout.natural", "hourly.preheat": "layout.thermosiphon_model", "hourly.power_note": "layout.power_note",
		"hourly.limit_model": "layout.limit_model", "hourly.stagnates": "layout.stagnates", "compliance.protect_text": "layout.protect_text",
		"maintenance.safety_task": "layout.safety_task", "maintenance.circuit_task": "layout.circuit_task", "maintenance.controls_task": "",
	}},
	hourly.DwellingExchangers: {
		description: "layout.exchangers", limit: "layout.loop_limit", loopNote: "layout.exchangers_loop",
		dwellingsTask: "layout.exchangers_task", instead: map[string]string{"hourly.preheat": "layout.exchangers_model"},
	},
	hourly.DwellingTanks: {
		description: "layout.tanks", limit: "layout.loop_limit", loopNote: "layout.tanks_loop",
		dwellingsTask: "layout.tanks_task", instead: map[string]string{"hourly.preheat": "layout.tanks_model"},
	},
}

func (y *yearly) layoutWording() layoutWording { return layoutWordings[y.layout()] }

// ofLayout is the wording key that the layout has in place of a general one, or else that one.
func (y *yearly) ofLayout(key string) string {
	if own, has := y.layoutWording().instead[key]; has {
		return own
	}
	return key
}

// circulation ends the sentence that describes the field.
func (y *yearly) circulation() wording.Arg { return wording.New(y.ofLayout("equipment.circulation")) }

// describeLayout says how a system is joined, unless that is by the usual central tank.
func (y *yearly) describeLayout(c *chapter) {
	if key := y.layoutWording().description; key != "" && y.System.Collectors > 0 {
		c.addPrinted(essential(document.Paragraph{Text: y.t(key)}))
	}
	if y.isThermosiphon() || y.loopCarriesSolarHeat() {
		y.freeze(schema.Centralised)
	}
	if y.isThermosiphon() && (y.used.Storage.Tanks.V == 1 || y.used.Demand.Centralised.V) { // a second unit brings another check
		y.freeze(append([]*schema.Field{schema.Tanks, schema.Studios}, schema.Dwellings...)...)
	}
}

// tanks is how many share the storage. It is printed only where there are several.
func (y *yearly) tanks(in *basis) f.Expr {
	if y.origin(schema.Tanks) == calc.Blank {
		return f.Optional(one)
	}
	tanks := y.input(schema.Tanks)
	tanks.Formula = f.Max(one, in.dwellings)
	y.follow(schema.Tanks)
	return f.Optional(tanks)
}

// tankSurface is that of all the solar tanks, each a cylinder twice as high as it is wide.
func (y *yearly) tankSurface(in *basis) *f.Var {
	tanks := y.tanks(in)
	diameterCubed := f.Div(f.Mul(f.Const(2), in.tank), f.Mul(f.Const(1000), f.Pi, tanks))
	n := max(1, y.used.Storage.Tanks.V)
	return y.result("tank_surface", "A_{t}", unit.SquareMetre, 2,
		f.Mul(tanks, f.Const(2.5), f.Pi, f.Pow(diameterCubed, f.Div(f.Const(2), f.Const(3)))), n*hourly.TankSurfaceM2(y.System.StorageL/n))
}

// outdoorLoss is what a monthly method takes off the solar heat of a thermosiphon, and nil for any other design.
func (y *yearly) outdoorLoss(c *chapter, in *basis) *f.Var {
	if !y.isThermosiphon() || y.Hourly != nil {
		return nil
	}
	y.follow(schema.TankLossU, schema.RoomTemperature)
	surface, colder := y.tankSurface(in), f.Max(zero, f.Sub(y.input(schema.RoomTemperature), y.input(schema.Ambient)))
	lost := y.result("outdoor_month", "Q_{e}", unit.KWh, 1,
		f.Div(f.Mul(y.input(schema.TankLossU), surface, colder, f.Const(24), in.days), f.Const(1000)),
		y.months(func(m *calc.Month) float64 { return m.OutdoorKWh })...)
	c.add(document.Facts{Vars: y.present(schema.TankLossU, schema.RoomTemperature)},
		document.Step{Var: surface, Note: y.t("layout.surface_note")}, y.step(lost, y.t("layout.outdoor_note")))
	return lost
}

// unitsCheck holds the collectors against the thermosiphons, where there are several.
func (y *yearly) unitsCheck() []document.Check {
	if !slices.ContainsFunc(y.System.Checks, func(c calc.Check) bool { return c.ID == calc.CheckUnits }) {
		return nil
	}
	return []document.Check{
		y.check(calc.CheckUnits, y.t("layout.units_check"), y.t("layout.units_clause"), y.collectorCount(), atLeast, y.input(schema.Tanks), true),
	}
}
