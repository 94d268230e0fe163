package sections

import (
	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// equipment is the chapter on the collectors, how they stand, and the backup.
func (y *yearly) equipment() document.Section {
	c := y.chapter("equipment.title", "site.sheet")
	k := &y.used.Collectors
	y.area = y.result("area_m2", "A", unit.SquareMetre, f.AsGiven, f.Mul(y.input("collectors"), y.input("collector_area")), y.System.AreaM2)
	y.area.Decimals = max(2, min(3, y.area.ShownDecimals()))
	if y.used.Site.LatitudeDeg.IsSet() {
		y.input("tilt").Formula = f.Abs(y.input("latitude"))
	}
	y.input("fchart_temperature").Formula = y.input("hot_temperature")

	field := y.collectors(y.System.Collectors)
	switch {
	case y.System.Collectors == 0:
		c.say(y.t("answer.no_collectors"))
	case !k.TiltDeg.IsSet():
		c.say(y.t("equipment.field", field))
	case k.TiltDeg.V == 0:
		c.say(y.t("equipment.field_flat", field))
	default:
		c.say(y.t("equipment.field_facing", field, y.direction(k.AzimuthDeg.V), y.input("tilt").Show(y.lang, 0)))
	}

	keys := []string{"collector", "collector_area", "optical_efficiency", "loss_a1"}
	switch y.used.Rules.Method.V {
	case calc.MethodBalance:
		keys = append(keys, "emissivity")
	case calc.MethodFChart:
		keys = append(keys, "loss_a2", "incidence_factor", "exchanger_factor")
	default:
		keys = append(keys, "loss_a2", "incidence_b0", "exchanger_factor")
	}
	keys = append(keys, "collector_length", "collectors", "tilt", "azimuth", "shade_percent", "mounting", "backup", "scop", "backup_kw")
	c.add(document.Facts{Vars: y.present(keys...)}, document.Step{Var: y.area})
	return c.Section
}
