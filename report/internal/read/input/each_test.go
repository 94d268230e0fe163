package input

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/text/wording"
)

func TestLitresOfEachTankAreMultiplied(t *testing.T) {
	both := outcome{buildings: "id=A storage_litres=3000 tanks=2", warnings: "C2: "}
	for _, heading := range []string{
		"Volumen por acumulador (l)", "Volumen depósito (l/ud)", "Litros/ud", "Volumen unitario", "Acumulación (l/depósito)",
		"Tank volume (each)", "Tank volume (L per tank)", "Volume per tank", "Volumen de cada acumulador", "Acumulador (litros c/u)",
	} {
		expect(t, heading, readWith(t, []string{"id|tanks|" + heading, "A|2|1500"}), both)
	}
	expect(t, "in the cell", readWith(t, []string{"id|tanks|storage_litres", "A|2|1500 l/ud"}), both)
	expect(t, "counted in the cell", readWith(t, []string{"id|tanks|Volume per tank", "A|2|2 x 1500"}), both)
	expect(t, "in m³", readWith(t, []string{"id|tanks|Tank (m³/ud)", "A|2|1.5"}), both)
	expect(t, "by a map", readWith(t, []string{"id|tanks|Size", "A|2|1.5"}, "Size|litres_each (m³)"), both)
	each := []string{"id|tanks|Volume per tank", "A|2|1500"}
	expect(t, "a map that gives no unit", readWith(t, each, "Volume per tank|storage_litres"), both)
	together := outcome{buildings: "id=A storage_litres=1500 tanks=2"}
	expect(t, "a map that says total", readWith(t, each, "Volume per tank|storage_litres (total)"), together)
	expect(t, "the field's own label", readWith(t, []string{"id|tanks|Tank volume", "A|2|1500"}), together)
	together.warnings = "C2: …all the tanks together"
	expect(t, "a heading that does not say", readWith(t, []string{"id|tanks|Tank size", "A|2|1500"}), together)
	expect(t, "no tanks", readWith(t, []string{"id|Volume per tank", "A|1500"}), outcome{errors: "B2: …their number is not given"})
	expect(t, "two languages", readWith(t, []string{"id|Tank/Depósito", "A|1500"}), outcome{buildings: "id=A storage_litres=1500"})
}

func TestOtherFiguresForOneOfSeveralAreQuestioned(t *testing.T) {
	for _, heading := range []string{
		"Occupants (per shift)", "Daily hot water (l/day per dwelling)", "Installed cost (€/ud)", "Backup power (kW each)", "collectors (per row)",
	} {
		expect(t, heading, readWith(t, []string{"id|" + heading, "A|40"}), outcome{errors: "B2: …whole building's…(total)"})
	}
	shifts := []string{"id|Occupants (per shift)", "A|40"}
	expect(t, "answered", readWith(t, shifts, "Occupants (per shift)|occupants (total)"), outcome{buildings: "id=A occupants=40"})
	expect(t, "per person", readWith(t, []string{"id|Daily hot water (l/person/day)", "A|40"}), outcome{buildings: "id=A litres_per_person=40"})
}

// A rise of 30 in 100 is 16.7°, and one of 100 is 45°.
func TestSlopesInPerCent(t *testing.T) {
	for name, c := range map[string]layoutCase{
		"in the heading": {[]string{"id|Tilt (%)", "A|100", "B|20°"}, outcome{buildings: "id=A tilt=45\nid=B tilt=20"}},
		"in the cell":    {[]string{"id|tilt", "A|30%"}, outcome{buildings: "id=A tilt=16.7", warnings: "B2: …16.7°"}},
		"a fraction":     {[]string{"id|Tilt (%)", "A|0.3"}, outcome{errors: "B2: "}},
		"a roof":         {[]string{"id|Roof slope (%)", "A|30"}, outcome{buildings: "id=A", warnings: "B1: …lie on the roof…VERDICT MAY BE WRONG"}},
		"in Florida":     {[]string{"id|method|Roof pitch (%)", "A|fsec|50"}, outcome{buildings: "id=A method=fsec roof_pitch=6"}},
		"another method": {[]string{"id|method|roof_pitch", "A|fchart|5"},
			outcome{buildings: "id=A method=fchart roof_pitch=5", warnings: "C2: …changes nothing"}},
	} {
		expect(t, name, readWith(t, c.lines), c.want)
	}
	expect(t, "by a map", readWith(t, []string{"id|Roof slope", "A|30"}, "Roof slope|tilt (%)"), outcome{buildings: "id=A tilt=16.7"})
	expect(t, "a default", readAll(t, workbook(t, nil, "id|tilt", "A|40", "[Defaults]", "roof_pitch|5")),
		outcome{buildings: "id=A tilt=40 roof_pitch=5", warnings: "B1: …any building"})
}

func TestTheOfficesShorthand(t *testing.T) {
	for name, c := range map[string]layoutCase{
		"thousands":  {[]string{"id|Installed cost (miles de €)", "A|45"}, outcome{buildings: "id=A installed_cost=45000"}},
		"x1000":      {[]string{"id|Installed cost (€ x1000)", "A|45"}, outcome{buildings: "id=A installed_cost=45000"}},
		"M€":         {[]string{"id|Installed cost (M€)", "A|45"}, outcome{errors: "B2: "}},
		"a price":    {[]string{"id|tilt|c€/kWh", "A|40|11"}, outcome{buildings: "id=A tilt=40 energy_price=0.11"}},
		"a power":    {[]string{"id|backup|Pot. (kW)", "A|gas|90"}, outcome{buildings: "id=A backup=gas backup_kw=90"}},
		"weekdays":   {[]string{"id|working_days", "A|L-V", "B|Mon to Sat"}, outcome{buildings: "id=A working_days=5\nid=B working_days=6"}},
		"a province": {[]string{"id|province", "A|TO", "B|m"}, outcome{buildings: "id=A province=Toledo\nid=B province=Madrid"}},
		"a state":    {[]string{"id|province|country", "A|CA|USA"}, outcome{buildings: "id=A province=CA country=USA"}},
		"people and plant": {[]string{"id|l/pax·día|Nº pan.|centralised", "A|50|9|Indiv."},
			outcome{buildings: "id=A centralised=false litres_per_person=50 collectors=9"}},
		"ditto marks": {[]string{"id|city|tilt", "A|Soria|40", `B|"|ídem`, `C|"|30`},
			outcome{buildings: "id=A city=Soria tilt=40\nid=B city=Soria tilt=40\nid=C city=Soria tilt=30", warnings: "B3: …3 in all"}},
		"a mirrored form": {[]string{"Madrid|City", "40|dwellings_3", "35|Tilt"}, outcome{errors: "left of their labels, as in A2"}},
		"a guess is blamed for its own field": {[]string{"id|tilt|Heat losses of the loop", "A|40|15"},
			outcome{buildings: "id=A tilt=40", warnings: "default was used for heat losses\n"}},
	} {
		expect(t, name, readWith(t, c.lines), c.want)
	}
}

func TestSubtotalsAreNoBuildings(t *testing.T) {
	const kept = "name=A dwellings_3=20\nname=B dwellings_3=10\nname=C dwellings_3=7"
	for _, row := range []string{"Suma fase 1|30", "Fase 1|=SUM(B2:B3)", "|=SUM($B$2:B3)"} {
		got := readAll(t, workbook(t, nil, "name|dwellings_3", "A|20", "B|10", row, "C|7"))
		expect(t, row, got, outcome{buildings: kept, warnings: "taken as totals"})
	}
	got := readAll(t, workbook(t, nil, "name|city|dwellings_3", "A|Soria|20", "Suma y sigue||20", "Total Living|Soria|20", "Media Luna|Soria|9"))
	expect(t, "by its lack of a town", got, outcome{warnings: "A3: …totals",
		buildings: "name=A city=Soria dwellings_3=20\nname=Total Living city=Soria dwellings_3=20\nname=Media Luna city=Soria dwellings_3=9"})
	got = readAll(t, workbook(t, nil, "name|dwellings_2|dwellings_3", "A|1|2", "B|3|=SUM(B2:B3)"))
	if !strings.Contains(got.buildings, "name=B") {
		t.Errorf("a sum of another column lost its building: %+v", got)
	}
}

func TestCancelledRowsAreNamed(t *testing.T) {
	strike := func(f *excelize.File) error {
		id, err := f.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
		check(t, err)
		return f.SetCellStyle("Sheet1", "A3", "B3", id)
	}
	got := readAll(t, workbook(t, strike, "id|tilt|State", "A|40", "B|40", "C|40|ANULADO"))
	expect(t, "cancelled", got, outcome{buildings: "id=A tilt=40\nid=B tilt=40\nid=C tilt=40", warnings: "A3: 2 rows are struck…3 and 4;"})
}

// proposals lists what a new map of some lines says of each column and word.
func proposals(t *testing.T, lines ...string) string {
	f, err := FromBook(bookOf(strings.Join(lines, "\n")), "in.xlsx", Options{AnyTable: true})
	check(t, err)
	reading := f.Reading(wording.English, func(int) map[string]string { return map[string]string{"city": "there is no climate"} })
	var all []string
	for _, c := range reading.Columns {
		all = append(all, c.Proposal())
	}
	for _, w := range reading.Words {
		all = append(all, w.Value+"?")
	}
	return strings.Join(all, "|")
}

func TestWhatANewMapProposes(t *testing.T) {
	for want, lines := range map[string][]string{
		"id|azimuth|ignore":                  {"id|azimuth", "A|0", "[Defaults]", "tilt|40", "Motto|Always on time"},
		"ignore|city|":                       {"Job|Whereabouts|Heads", "Hotel Mar|Madrid|20", "Hotel Rio|Burgos|30"},
		"id|occupancy_1|occupancy_2":         {"id|occupancy_1|occupancy_2", "A|cerrado|cerr."},
		"id|tanks|litres_each":               {"id|Nº depósitos|Litros/ud", "A|2|1500"},
		"id|azimuth|tilt (%)|installed_cost": {"id|azimuth|Pte. cubierta (%)|Ppto. (k€)", "A|0|30|45"},
		"id|tilt|collectors|collectors_2":    {"id|tilt|Colectores cubierta|Colectores pérgola", "A|40|30|6"},
		"id|collector|collector|gross_area|aperture_area|optical_efficiency|ignore": {
			"id|collector", "A|H2", "[Fichas]", "Modelo|S. bruta|S. apertura|η0|Coste", "H2|2.5|2.3|0.78|400",
		},
	} {
		if got := proposals(t, lines...); got != want {
			t.Errorf("%s: got %s, want %s", lines[0], got, want)
		}
	}
}
