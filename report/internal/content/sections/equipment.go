package sections

import (
	"slices"
	"strings"

	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// equipment is the chapter on the collectors, how they stand, and the backup.
func (y *yearly) equipment() (section document.Section, area *f.Var) {
	c := y.chapter("equipment.title", "site.sheet")
	k := &y.used.Collectors
	area = y.result("area_m2", "A", unit.SquareMetre, f.AsGiven, f.Mul(y.collectorCount(), y.areaOfOne()), y.System.AreaM2)
	area.Decimals = max(2, min(3, area.ShownDecimals()))
	if y.used.Site.LatitudeDeg.IsSet() {
		y.input(schema.Tilt).Formula = f.Abs(y.input(schema.Latitude))
	}
	y.input(schema.FChartTemperature).Formula = y.input(schema.HotTemperature)

	field := collectors(y.System.Collectors)
	switch {
	case y.System.Collectors == 0:
		c.addProse(y.noCollectors())
	case y.severalPlanes():
		y.listPlanes(c)
	case !k.TiltDeg.IsSet():
		c.addProse(y.t("equipment.field", field, y.circulation()))
	case k.TiltDeg.V == 0:
		c.addProse(y.t("equipment.field_flat", field, y.circulation()))
	default:
		c.addProse(y.t("equipment.field_facing", field, direction(k.AzimuthDeg.V), y.input(schema.Tilt), y.circulation()))
	}
	y.describeLayout(c)

	c.addEssential(document.Facts{Vars: slices.Concat(
		y.dataSheetFacts(), y.present(schema.CollectorLength), y.planeFacts(),
		y.present(schema.Mounting), y.backupFacts(),
	)})
	y.restateDataSheet(c)
	if y.severalPlanes() {
		c.add(document.Step{Var: y.collectorCount()})
	}
	c.add(document.Step{Var: area})
	return c.Section, area
}

// backupFacts leaves out a SCOP that the file's defaults gave to a boiler.
func (y *yearly) backupFacts() []*f.Var {
	if !strings.HasSuffix(y.used.Backup.Kind.V, "heat_pump") {
		return y.present(schema.Backup, schema.BackupKW)
	}
	return y.present(schema.Backup, schema.SCOP, schema.BackupKW)
}
