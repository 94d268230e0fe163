package input

import (
	"strings"
	"testing"
	"time"

	"sunsheet/report/internal/text/wording"

	"github.com/xuri/excelize/v2"
)

// The conversions are by definition: a US gallon is 3.785411784 L, a foot 0.3048 m, and a kWh 3.6 MJ.
var valueCases = []struct{ heading, cell, want string }{
	{"collector_area", "2.16", "collector_area=2.16"},
	{"collector_area", " 2,16 m² ", "collector_area=2.16"},
	{"collector_area", "2.16m2", "collector_area=2.16"},
	{"Area of one collector (ft²)", "40", "collector_area=3.7161"},
	{"collector_area", "40 sq ft", "collector_area=3.7161"},
	{"optical_efficiency", "72 %", "optical_efficiency=0.72"},
	{"optical_efficiency", "0,72", "optical_efficiency=0.72"},
	{"OPTICAL EFFICIENCY [%]", "72", "optical_efficiency=0.72"},
	{"Rendimiento óptico", ".72", "optical_efficiency=0.72"},
	{"rendimiento optico", "7.2E-1", "optical_efficiency=0.72"},
	{"shade_percent", "15%", "shade_percent=15"},
	{"daily_litres", "1\u00a0500", "daily_litres=1500"},
	{"daily_litres", "1\u202f500,5", "daily_litres=1500.5"},
	{"daily_litres", "1,500.5", "daily_litres=1500.5"},
	{"daily_litres", "1.500,5", "daily_litres=1500.5"},
	{"daily_litres", "1'500.5", "daily_litres=1500.5"},
	{"daily_litres", "100 gallons", "daily_litres=378.54"},
	{"Daily hot water (m³/d)", "1.5", "daily_litres=1500"},
	{"Gallons per day", "100", "daily_litres=378.54"},
	{"collector_area", "1.500", "collector_area=1.5"},
	{"hot_temperature (°F)", "140", "hot_temperature=60"},
	{"hot_temperature", "122 ºF", "hot_temperature=50"},
	{"record_minimum", "−8 °C", "record_minimum=-8"},
	{"tilt", "45º", "tilt=45"},
	{"latitude", "39°28'N", "latitude=39.467"},
	{"latitude", "33° 52′ 12″ S", "latitude=-33.87"},
	{"longitude", "0,38 O", "longitude=-0.38"},
	{"Longitude (°W)", "3.7", "longitude=-3.7"},
	{"azimuth", "south-west", "azimuth=45"},
	{"azimuth", "Sureste", "azimuth=-45"},
	{"azimuth", "20° E", "azimuth=-20"},
	{"Azimuth (from north)", "200", "azimuth=20"},
	{"solar_zone", "4", "solar_zone=IV"},
	{"Zona solar", "iv", "solar_zone=IV"},
	{"centralised", "Sí", "centralised=true"},
	{"centralised", "NO", "centralised=false"},
	{"use", "Hotel ***", "use=hotel_3"},
	{"regulation", "CTE HE4 2013", "regulation=cte2013"},
	{"date", "2025-03-14", "date=2025-03-14"},
	{"date", "14/03/2025", "date=2025-03-14"},
	{"date", "3/14/25", "date=2025-03-14"},
	{"date", "14 de marzo de 2025", "date=2025-03-14"},
	{"date", "March 14th, 2025", "date=2025-03-14"},
	{"horizontal (MJ/m² a day)", "18", "horizontal=5…5"},
	{"horizontal (kWh/m² a year)", "1460", "horizontal=4…4"},
	{"mains", "10; 11; 12; 13; 15; 17; 19; 20; 18; 16; 13; 11,5", "mains=10…11.5"},
	{"energy_price", "8 cents/kWh", "energy_price=0.08"},
	{"collectors", "-", ""},
}

func TestValuesAsPeopleTypeThem(t *testing.T) {
	for _, c := range valueCases {
		got := readAll(t, textFile(t, "id|"+c.heading+"|notes", "A|"+c.cell))
		expect(t, c.heading+" "+c.cell, got, outcome{buildings: strings.TrimSpace("id=A " + c.want)})
	}
}

func TestNonsenseIsRefusedByName(t *testing.T) {
	for _, c := range []struct{ heading, cell, want string }{
		{"optical_efficiency", "720", "B2: optical efficiency is 720; expected 0.01 to 1, such as 0.72 or 72 %"},
		{"tilt", "NaN", "B2: tilt is “NaN”"},
		{"tilt", "Inf", "B2: tilt is “Inf”"},
		{"tilt", "1e999", "B2: tilt is"},
		{"tilt", "30-45", "B2: tilt is “30-45”"},
		{"tilt", "#DIV/0!", "B2: tilt shows the error #DIV/0!"},
		{"dwellings_2", "-3", "B2: …is -3; expected a whole number"},
		{"collectors", "2.5", "B2: …is 2.5; expected a whole number"},
		{"collector_area", "2 kWh", "B2: …“kWh”, which cannot be converted"},
		{"collector_area (acres of land)", "x", "B2: "},
		{"daily_litres", "1,23,4", "B2: "},
		{"daily_litres (L/h)", "100", "B2: …cannot be converted"},
		{"occupants", "25.000", "B2: …may mean 25000 or 25"},
		{"horizontal", "150", "B2: …looks like a monthly total"},
		{"horizontal", "18", "B2: …looks like MJ/m²"},
		{"azimuth", "200", "B2: …type 20 if it is a compass bearing"},
		{"occupancy", "0.8", "B2: …expected percentages"},
		{"date", "03/04/2025", "B2: …may be 2025-04-03 or 2025-03-04"},
		{"date", "31/02/2025", "B2: …expected a date"},
		{"method", "fchat", "B2: …did you mean f-chart"},
		{"use", "hotel", "B2: …its stars too"},
		{"centralised", "perhaps", "B2: …expected yes or no"},
		{"solar_zone", "6", "B2: …I, II, III, IV or V"},
		{"Inclinación", "mucha", "B2: el dato «inclinación» vale «mucha»"},
	} {
		id := "id"
		if c.heading == "Inclinación" {
			id = "Código"
		}
		expect(t, c.heading+" "+c.cell, readAll(t, textFile(t, id+"|"+c.heading+"|notes", "A|"+c.cell)), outcome{errors: c.want})
	}
}

func TestTheRestOfTheFileSettlesWhatHasTwoReadings(t *testing.T) {
	for name, c := range map[string]struct {
		lines []string
		want  outcome
	}{
		"decimal commas": {[]string{"occupants|collector_area", "25.000|2,16"},
			outcome{buildings: "occupants=25000 collector_area=2.16"}},
		"decimal points": {[]string{"occupants|collector_area", "25.000|2.16"}, outcome{buildings: "occupants=25 collector_area=2.16"}},
		"both":           {[]string{"occupants|collector_area|tilt", "25.000|2.16|40,5"}, outcome{errors: "A2: …may mean"}},
		"the range": {[]string{"id|storage_litres", "A|3.000"},
			outcome{buildings: "id=A storage_litres=3000", warnings: "B2: …read as 3000"}},
		"Spanish headings": {[]string{"Nombre|Fecha", "A|03/04/2025"}, outcome{buildings: "name=A date=2025-04-03"}},
		"another date": {[]string{"id|date", "A|03/04/2025", "B|03/14/2025"},
			outcome{buildings: "id=A date=2025-03-04\nid=B date=2025-03-14"}},
	} {
		expect(t, name, readAll(t, textFile(t, c.lines...)), c.want)
	}
}

func TestCellsOfAWorkbook(t *testing.T) {
	path := workbook(t, func(f *excelize.File) error {
		percent, err := f.NewStyle(&excelize.Style{NumFmt: 9})
		check(t, err)
		check(t, f.SetCellStyle("Sheet1", "C2", "D2", percent))
		check(t, f.SetCellValue("Sheet1", "E2", time.Date(2025, 3, 4, 0, 0, 0, 0, time.UTC)))
		check(t, f.SetCellBool("Sheet1", "G2", false))
		return f.MergeCell("Sheet1", "B2", "B3")
	},
		"id|city|optical_efficiency|shade_percent|date|dwellings_2|centralised",
		"101|Lugo|0.605|0.6||=2*5",
		"102||0.7|0.6||=F2+1")
	expect(t, "formats", readAll(t, path), outcome{
		buildings: "id=101 date=2025-03-04 city=Lugo dwellings_2=10 centralised=false optical_efficiency=0.605 shade_percent=60\n" +
			"id=102 city=Lugo dwellings_2=11 optical_efficiency=0.7 shade_percent=0.6",
		warnings: "worked out on reading…D3: …read as 0.6 %",
	})
	expect(t, "formulas that give no value", readAll(t, workbook(t, nil, "id|tilt|collectors", "A|=1/0|=WEBSERVICE(A2)")),
		outcome{errors: "B2: tilt…C2: number of collectors is the formula", warnings: "worked out on reading"})
	merged := workbook(t, func(f *excelize.File) error { return f.MergeCell("Sheet1", "B2", "C2") }, "id|dwellings_2|dwellings_3", "A|10")
	expect(t, "merged across fields", readAll(t, merged), outcome{errors: "C2: …shares a merged cell"})
}

func TestAMessageIsWordedInAnyLanguage(t *testing.T) {
	f, err := Read(textFile(t, "id|tilt|hot_temperature", "A|100|10"))
	check(t, err)
	problems := f.Building(0).Errors
	for lang, want := range map[wording.Language][]string{
		wording.English: {"tilt is 100; expected 0 to 90°", "hot water temperature is 10; expected 20 to 95\u00a0°C"},
		wording.Spanish: {"el dato «inclinación» vale 100; se espera un número entre 0 y 90°"},
	} {
		for i := range want {
			if got := problems[i].Message.In(lang); got != want[i] {
				t.Errorf("got %q, want %q", got, want[i])
			}
		}
	}
}
