package sections

import (
	"slices"
	"strings"

	"sunsheet/calc/circuit"
	"sunsheet/calc/hourly"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// itemList is a schedule in the making.
type itemList struct {
	*yearly
	rows [][]document.Cell
}

// add lists an item, which the clauses describe.
func (l *itemList) add(key string, amount wording.Arg, clauses ...string) {
	clauses = slices.DeleteFunc(clauses, func(clause string) bool { return clause == "" })
	if len(clauses) == 0 {
		clauses = l.texts("schedule.open")
	}
	l.rows = append(l.rows, []document.Cell{
		{Text: l.t(key), Bold: true}, document.TextCell(strings.Join(clauses, ", ")), document.TextCell(l.units.Text(amount)),
	})
}

func pieces(n float64) wording.Arg { return quantity(n, 0, unit.None) }

// schedule is the chapter that lists the equipment and its quantities.
func (y *yearly) schedule() document.Section {
	c := y.chapter("schedule.title", "circuit.sheet")
	if y.Circuit == nil {
		c.Sheet = y.t("notes.sheet")
	}
	l := &itemList{yearly: y}
	if e := result.EquipmentOf(y.Yearly, y.used); e != nil {
		l.addField()
		if each := quantity(y.System.StorageL/e.Tanks, 0, unit.Litre); y.isThermosiphon() {
			l.add("schedule.unit", pieces(e.Tanks), y.t("schedule.unit_text", each))
		} else {
			l.add("schedule.tank", pieces(e.Tanks), y.units.Text(each))
			l.addPrimary(e)
		}
		if y.Circuit.Metered && y.underRITE() {
			l.add("schedule.meter", pieces(1), y.t("schedule.meter_text"))
		}
	}
	l.addPool()
	l.addDistribution()
	c.add(ifRoom(document.Grid{Whole: true, Rows: slices.Values(l.rows), Columns: []document.GridColumn{
		{Heading: y.t("schedule.item"), Width: 28}, {Heading: y.t("schedule.description"), Width: 66, AsBuilt: true},
		{Heading: y.t("schedule.quantity"), Width: 12, Right: true, AsBuilt: true},
	}}))
	if y.isPumped() || y.poolHasField() {
		c.add(document.Paragraph{Text: y.t("schedule.note", count(circuit.MostInRow)), Small: true})
	}
	return c.Section
}

func (l *itemList) addField() {
	for _, plane := range l.Planes {
		n, rows := l.System.OnPlane[plane.Index], l.Circuit.Rows[plane.Index]
		if n == 0 {
			continue
		}
		clauses := []string{l.used.Collectors.Model.V, l.t("schedule.each", unit.SquareMetre.Of(l.used.Collectors.AreaM2.V))}
		if !l.isThermosiphon() {
			clauses = append(clauses, l.inRows(n, rows))
		}
		if l.severalPlanes() {
			clauses = append(clauses, l.t("schedule.on_plane", count(plane.Index+1)))
		}
		l.add("schedule.collectors", count(n), clauses...)
	}
}

func (l *itemList) inRows(collectors, rows int) string {
	switch inRow := count((collectors + rows - 1) / rows); {
	case rows == 1:
		return l.t("schedule.one_row")
	case collectors%rows == 0:
		return l.t("schedule.equal_rows", count(rows), inRow)
	default:
		return l.t("schedule.rows", count(rows), inRow)
	}
}

func (l *itemList) addPrimary(e *result.Equipment) {
	p := l.Circuit
	exchanger := []string{l.t("schedule.coil", quantity(p.CoilM2/e.Tanks, 2, unit.SquareMetre))}
	if l.layout() != hourly.DwellingTanks {
		exchanger = append(exchanger, l.t("schedule.plates", quantity(p.ExchangerKW/e.Tanks, 1, unit.KW)))
	}
	l.add("schedule.exchanger", pieces(e.Tanks), exchanger...)
	l.add("schedule.pump", pieces(e.Pumps), l.t("schedule.pump_text", quantity(e.FlowLH, 0, unit.LitrePerHour), quantity(e.HeadM, 1, unit.Metre)))
	l.add("schedule.vessel", pieces(1), l.t("schedule.at_least", quantity(e.VesselL, 0, unit.Litre)))
	l.add("schedule.pipe", unit.Metre.Of(e.PipeM), l.t("schedule.copper", unit.Millimetre.Of(e.PipeMM)))
	fluid := l.t("schedule.fluid_text")
	if p.FrostC.IsSet() {
		fluid = l.t("schedule.fluid_to", unit.Celsius.Of(p.FrostC.V))
	}
	l.add("schedule.fluid", quantity(e.FluidL, 0, unit.Litre), fluid)
}

// addDistribution lists what stands between the solar heat and the taps.
func (l *itemList) addDistribution() {
	losses, heaters := &l.used.Losses, 1.0
	if l.heatsEachDwelling() {
		heaters = max(1, l.Water.Dwellings)
	}
	if losses.LoopLengthM.V > 0 {
		l.add("schedule.loop", unit.Metre.Of(losses.LoopLengthM.V),
			l.t("schedule.loop_text", unit.Millimetre.Of(losses.LoopDiameterMM.V), unit.Millimetre.Of(losses.LoopInsulationMM.V)))
		if l.layout() != hourly.DwellingTanks {
			l.add("schedule.loop_pump", pieces(1))
		}
	}
	if l.layout() == hourly.DwellingExchangers {
		l.add("schedule.dwelling_exchanger", pieces(heaters), l.t("schedule.effectiveness", l.input(schema.DwellingEffectiveness)))
	}
	backup := &l.used.Backup
	l.add("schedule.backup", pieces(heaters), slices.Concat(
		[]string{l.input(schema.Backup).Words},
		l.when(backup.PowerKW.V > 0, "schedule.in_all", unit.KW.Of(backup.PowerKW.V)),
	)...)
	if losses.BackupTankLitres.V > 0 {
		l.add("schedule.backup_tank", pieces(heaters), l.t("schedule.class", unit.Litre.Of(losses.BackupTankLitres.V), plain(losses.TankClass.V)))
	}
}
