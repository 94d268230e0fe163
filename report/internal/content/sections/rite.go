package sections

import (
	"strings"

	"sunsheet/calc/cte"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// underRITE reports whether Spain's regulation of thermal installations concerns the design.
func (y *yearly) underRITE() bool { return y.Place.Capital != "" || y.rules.spanish }

// rite says which document RITE asks for, with or without collectors, and whether the solar heat is metered.
func (y *yearly) rite(c *chapter, area *f.Var, pool *poolVars) {
	if !y.underRITE() {
		return
	}
	if y.hasNoField() { // its three pages are what is filed
		text := y.filing(y.used.Backup.PowerKW.V, "bare.filing") + " " + y.t("rite.other_rules")
		c.addPrinted(essential(document.Heading{Text: y.t("rite.title")}, document.Paragraph{Text: text}))
		return
	}
	c.add(document.Heading{Text: y.t("rite.title")})
	p := y.Circuit
	// A heater in each dwelling adds up to far more than the field, whose power then cannot stand in.
	many := y.heatsEachDwelling() && y.Water.Dwellings > 1
	if powerKW := y.used.Backup.PowerKW.V; powerKW > 0 || many || p == nil {
		c.addProse(y.filing(powerKW, "rite.by_backup"))
	} else {
		c.addProse(y.filing(p.SolarKW, "rite.by_solar"))
	}
	if p != nil {
		all, note := f.Expr(area), y.t("rite.solar_note")
		if y.poolHasField() {
			all, note = f.Add(area, pool.area), note+" "+y.t("pool.both_fields")
		}
		c.add(document.Step{Var: y.result("solar_kw", "P_{s}", unit.KW, 1, f.Mul(f.Const(cte.SolarKWPerM2), all), p.SolarKW), Note: note})
		metering := "rite.not_metered"
		if p.Metered {
			metering = "rite.metered"
		}
		c.addProse(y.t(metering, unit.KW.Of(cte.MeterAboveKW)))
	}
	c.add(document.Paragraph{Text: y.t("rite.other_rules")})
}

// filing says which document a power needs. Zero is a power that is not known.
func (y *yearly) filing(powerKW float64, basis string) string {
	least, most := unit.KW.Of(cte.MemoriaFromKW), unit.KW.Of(cte.ProyectoAboveKW)
	between := unit.KW.Range(cte.MemoriaFromKW, cte.ProyectoAboveKW)
	between.Series = "locale.between"
	memoria, proyecto, exemption := y.t("rite.memoria", between), y.t("rite.proyecto", most), y.t("rite.exemption", most)

	decimals := max(distinctDecimals(powerKW, cte.MemoriaFromKW, 1), distinctDecimals(powerKW, cte.ProyectoAboveKW, 1))
	text := []string{y.t(basis, quantity(powerKW, decimals, unit.KW))}
	switch filing := cte.FilingFor(powerKW); {
	case powerKW == 0:
		text = []string{y.t("rite.by_unknown"), memoria, proyecto, exemption}
	case filing == cte.Proyecto:
		text = append(text, proyecto)
	case filing == cte.MemoriaTecnica:
		text = append(text, memoria, exemption)
	default:
		text = append(text, y.t("rite.none", least))
	}
	return strings.Join(text, " ")
}
