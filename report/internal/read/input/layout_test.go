package input

import (
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/calc"
	"sunsheet/report/internal/text/fileformat"
)

const (
	monthNames = "January|February|March|April|May|June|July|August|September|October|November|December"
	meses      = "ene|feb|mar|abr|may|jun|jul|ago|sep|oct|nov|dic"
	two        = "name=A dwellings_2=10 tilt=40\nname=B dwellings_2=20 tilt=45"
)

// down sets twelve months under each other, with a value that counts up from 10.
func down(names, before string) (lines []string) {
	values := strings.Split(months("%d", 10), "|")
	for m, name := range strings.Split(names, "|") {
		lines = append(lines, before+name+"|"+values[m])
	}
	return lines
}

type layoutCase struct {
	lines []string
	want  outcome
}

var layoutCases = map[string]layoutCase{
	"any order, own columns": {[]string{"Tilt (°)|Invoice|NAME|2-bedroom dwellings", "40|7|A|10", "45|8|B|20"},
		outcome{buildings: two, warnings: "B1: the column “Invoice” was not read"}},
	"titles, B3, gaps": {[]string{"Solar portfolio", "", "|name|dwellings_2|tilt", "|A|10|40", "", "", "|B|20|45"},
		outcome{buildings: two}},
	"totals": {[]string{"name|dwellings_2|tilt", "A|10|40", "B|20|45", "TOTAL|30"}, outcome{buildings: two}},
	"unlabelled totals": {[]string{"name|dwellings_2|tilt", "A|10|40", "B|20|45", "|30"},
		outcome{buildings: two, warnings: "B4: …taken as totals"}},
	"headings again": {[]string{"name|dwellings_2|tilt", "A|10|40", "name|dwellings_2|tilt", "B|20|45"}, outcome{buildings: two}},
	"row of units": {[]string{"name|dwellings_2|hot_temperature", "||°F", "A|10|140"},
		outcome{buildings: "name=A dwellings_2=10 hot_temperature=60"}},
	"footnote": {[]string{"name|dwellings_2|tilt", "A|10|40", "B|20|45", "", "Note: figures of 2024"},
		outcome{buildings: two}},
	"a building named Total": {[]string{"name|dwellings_2|city", "Total Gym|10|Lugo"},
		outcome{buildings: "name=Total Gym city=Lugo dwellings_2=10"}},
	"a column each": {[]string{"name|A|B", "dwellings_2|10|20", "tilt|40|45"}, outcome{buildings: two}},
	"numbered months": {[]string{"name|" + months("mains_%d", 1), "A|" + months("%d", 10)},
		outcome{buildings: "name=A mains=10…21"}},
	"named months": {[]string{"Nombre|Red " + strings.ReplaceAll(meses, "|", "|Red "), "A|" + months("%d", 10)},
		outcome{buildings: "name=A mains=10…21"}},
	"months under a title": {[]string{"|Mains temperature", "name|" + monthNames + "|tilt", "A|" + months("%d", 10)},
		outcome{buildings: "name=A mains=10…21"}},

	"form": {append([]string{"Field|Value|Unit", "Building name|A", "Hot water temperature|140|°F", "",
		"Month|Mains (°C)"}, down(monthNames, "")...), outcome{buildings: "name=A mains=10…21 hot_temperature=60"}},
	"bare form": {append([]string{"Mi proyecto", "|Nombre:|A", "|Inclinación|40", "", "|Mes|Agua de red"}, down(meses, "|")...),
		outcome{buildings: "name=A mains=10…21 tilt=40"}},
	"form, months along": {[]string{"name|A", "tilt|40", "", "|" + monthNames, "mains|" + months("%d", 10)},
		outcome{buildings: "name=A mains=10…21 tilt=40"}},

	"near miss": {[]string{"name|dwellings_2|colectors", "A|10|5"},
		outcome{buildings: "name=A dwellings_2=10", warnings: "C1: “colectors” is not a field…did you mean collectors"}},
	"near miss, form": {[]string{"name|A", "dwellings_2|10", "colectors|5"},
		outcome{buildings: "name=A dwellings_2=10", warnings: "A3: “colectors”…did you mean collectors"}},
	"no heading": {[]string{"name||tilt", "A|10|40"},
		outcome{buildings: "name=A tilt=40", warnings: "B2: this column has numbers but no heading"}},
	"another's field": {[]string{"name|dwellings_2|profile", "A|10|shifts_1"},
		outcome{buildings: "name=A dwellings_2=10 profile=shifts_1", warnings: "C2: …set the method to hourly"}},
	"two columns": {[]string{"name|tilt|Tilt (°)", "A|40|45"}, outcome{errors: "C1: two columns give tilt…B1"}},
	"two lines":   {[]string{"name|A", "tilt|40", "collectors|3", "Inclinación|45"}, outcome{errors: "B4: …given twice…B2"}},
	"eleven months": {[]string{"name|" + months("mains_%d", 1), "A|" + strings.Replace(months("%d", 10), "12", "", 1)},
		outcome{errors: "D2: …11 of the 12 months; give March"}},
	"repeated id":     {[]string{"id|tilt", "A|40", "B|40", "A|45"}, outcome{errors: "A4: the id “A” is already used at A2"}},
	"hot below mains": {[]string{"id|mains|hot_temperature", "A|25|25"}, outcome{errors: "C2: "}},
	"every error":     {[]string{"id|tilt|collectors", "A|x|1.5", "B|91|2"}, outcome{errors: "B2: …C2: …B3: "}},
	"second table": {[]string{"name|dwellings_2|tilt", "A|10|40", "", "name|tilt|dwellings_2", "B|45|20"},
		outcome{errors: "A4: a second row of headings"}},
	"headings alone":   {[]string{"name|dwellings_2|tilt"}, outcome{errors: "no buildings under them"}},
	"nothing familiar": {[]string{"apples|pears", "1|2"}, outcome{errors: "no buildings were found"}},
}

func TestLayoutsInTextAndInWorkbooks(t *testing.T) {
	for name, c := range layoutCases {
		expect(t, name+" as text", readAll(t, textFile(t, c.lines...)), c.want)
		expect(t, name+" as a workbook", readAll(t, workbook(t, nil, c.lines...)), c.want)
	}
}

func TestOptionalSheets(t *testing.T) {
	for name, c := range map[string]layoutCase{
		"a row wins over an entry, and that over a default": {[]string{
			"[Read me]", "Prepared for the council",
			"[Hoja 2]", "name|collector|loss_a1|tilt", "A|Flat|5|", "B|||30",
			"[Defaults]", "Field|Value", "tilt|45", "loss_a1|3", "collector_area|1",
			"[Collectors]", "name|collector_area|optical_efficiency|loss_a1", "flat|2|0.7|4",
		}, outcome{buildings: "name=A collector=Flat collector_area=2 optical_efficiency=0.7 loss_a1=5 tilt=45\n" +
			"name=B collector_area=1 loss_a1=3 tilt=30", warnings: "C2: loss coefficient a1 is 5…“Flat” has 4"}},
		"a climate a row": {
			[]string{"[Buildings]", "name|climate", "A|Coast", "[Climates]", "name|latitude|" + months("mains_%d", 1),
				"Coast|39|" + months("%d", 10)},
			outcome{buildings: "name=A latitude=39 climate=Coast mains=10…21"},
		},
		"a climate a month a row": {
			append([]string{"[Buildings]", "name|climate", "A|Coast", "[Climas]", "Clima|Mes|Red"}, down(meses, "Coast|")...),
			outcome{buildings: "name=A climate=Coast mains=10…21"},
		},
		"unknown entries": {
			[]string{"[Buildings]", "name|climate|collector", "A|Coats|Falt", "[Climates]", "name|mains", "Coast|12", "[Collectors]",
				"name|collector_area", "Flat|2"},
			outcome{errors: "B2: unknown climate “Coats”…did you mean Coast…C2: unknown collector “Falt”"},
		},
		"a bad default is every building's error": {
			[]string{"[Buildings]", "name|dwellings_2", "A|1", "[Defaults]", "tilt|steep"}, outcome{errors: "B1: tilt is “steep”"},
		},
		"buildings on a second sheet": {
			[]string{"[North]", "name|dwellings_2|tilt", "A|10|40", "B|20|45", "[South]", "name|dwellings_2|tilt", "C|1|2"},
			outcome{buildings: two, warnings: "A1: this sheet seems to hold inputs but was not read"},
		},
	} {
		expect(t, name, readAll(t, workbook(t, nil, c.lines...)), c.want)
	}
}

func TestProfilesAndHours(t *testing.T) {
	lines := []string{
		"[Buildings]", "id|method|profile", "A|hourly|Bakery", "B|collector_day|",
		"[Hours]", "Hour|Absorbed (kWh/m²)|Ambient (°F)", "7–8|0.5|32", "08:00|1|50",
		"[Profiles]", "Hour|" + months("%d", 1) + "|" + months("%d", 13), "Bakery|" + months("%d", 0) + "|" + months("%d", 12),
	}
	f, err := Read(workbook(t, nil, lines...))
	check(t, err)
	// Hours from 1 to 24 are named by their end.
	if weights := f.Building(0).Project.Hourly.Weights.V; weights[0] != 0 || weights[23] != 23 {
		t.Errorf("the weights are %v", weights)
	}
	want := []calc.DayHour{{Start: 7, AbsorbedMJM2: 1.8, AmbientC: 0}, {Start: 8, AbsorbedMJM2: 3.6, AmbientC: 10}}
	if b := f.Building(1); !slices.Equal(b.Project.Day.Hours, want) || b.Errors != nil {
		t.Errorf("the hours are %v, with %v", b.Project.Day.Hours, b.Errors)
	}
	lines[7], lines[10] = "07:00|1|50", "Bakery|-1|"+months("%d", 0)+"|"+months("%d", 12)
	expect(t, "faults", readAll(t, workbook(t, nil, lines...)), outcome{errors: "B2: the profile “Bakery” has “-1”…A3: this hour repeats"})
}

func TestIDsAreMadeDistinct(t *testing.T) {
	f, err := Read(textFile(t, "id|name|tilt", "|Hall|1", "Hall|Other|2", "|Hall|3", "||4"))
	check(t, err)
	if got := []string{f.ID(0), f.ID(1), f.ID(2), f.ID(3)}; !slices.Equal(got, []string{"Hall-2", "Hall", "Hall-3", "building-4"}) {
		t.Errorf("the ids are %q", got)
	}
}

func TestWorkbooksThatAreNoInput(t *testing.T) {
	for property, want := range map[excelize.CustomProperty]string{
		{Name: fileformat.KindProperty, Value: "summary"}: "a summary of results",
		{Name: fileformat.KindProperty, Value: "answers"}: "sunsheet grade",
		{Name: fileformat.Property, Value: "2"}:           "use a newer sunsheet",
	} {
		path := workbook(t, func(f *excelize.File) error { return f.SetCustomProps(property) }, "id|tilt", "A|40")
		expect(t, want, readAll(t, path), outcome{errors: want})
	}
}

func TestAbbreviatedHeadings(t *testing.T) {
	for text, want := range map[string]string{
		"Sup. captador (m2)": "collector_area", "Viv. 2 dorm.": "dwellings_2", "Rend. óptico": "optical_efficiency",
		"Vol. acumulador (L)": "storage_litres", "Optical eff.": "optical_efficiency", "Nº captadores": "collectors",
	} {
		if h, ok := MatchHeading(text); !ok || h.Field.Key != want {
			t.Errorf("%q is not read as %s", text, want)
		}
	}
	// These may be a whole field's area, or a floor's.
	for _, text := range []string{"Sup. captación", "Superficie", "Sup. útil"} {
		if h, ok := MatchHeading(text); ok {
			t.Errorf("%q is read as %s", text, h.Field.Key)
		}
	}
}
