package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"
	"testing"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/wording"
)

// readWith reads lines as bookOf takes them, with a map whose rows are parted by bars.
func readWith(tb testing.TB, lines []string, rows ...string) outcome {
	var o Options
	if rows != nil {
		text := "sep=|\nheading|field|value|means\n" + strings.Join(rows, "\n")
		var err error
		o.Map, err = ReadMap("map.csv", []byte(text))
		check(tb, err)
	}
	f, err := FromBook(bookOf(strings.Join(lines, "\n")), "in.xlsx", o)
	if err != nil {
		return outcome{errors: err.Error()}
	}
	return outcomeOf(tb, f)
}

func TestColumnsThatOnlyLookLikeAField(t *testing.T) {
	const merged = "|<|<|<|<|<|<|<|<|<|<|<"
	for name, c := range map[string]layoutCase{
		"a later field, no value fits": {[]string{"id|tilt|studios|colour", "A|40|Pérez y Cía|terracota claro"},
			outcome{buildings: "id=A tilt=40", warnings: "C1: “studios” was taken as your own column…at C2…D1: “colour”"}},
		"a later field, one fits":  {[]string{"id|studios", "A|3", "B|some"}, outcome{errors: "B3: "}},
		"an original field":        {[]string{"id|tilt", "A|steep"}, outcome{errors: "B2: "}},
		"another row's id":         {[]string{"id|tilt|variant_of", "A|40|2019 offer"}, outcome{buildings: "id=A tilt=40", warnings: "C1: “variant_of”"}},
		"jargon, no value fits":    {[]string{"id|tilt|Type", "A|40|Refurbishment"}, outcome{buildings: "id=A tilt=40", warnings: "C1: “Type” was taken"}},
		"parking places":           {[]string{"id|3D|Plazas", "A|10|14"}, outcome{buildings: "id=A dwellings_3=10", warnings: "Plazas"}},
		"units that are dwellings": {[]string{"id|use|Units", "A|Flats|14"}, outcome{buildings: "id=A use=dwelling", warnings: "“Units”"}},
		"a job number that repeats": {[]string{"Job no|name|tilt", "7|A|40", "7|B|45"},
			outcome{buildings: "name=A tilt=40\nname=B tilt=45", warnings: "“Job no”"}},
		"a home's beds": {[]string{"id|use|Beds", "A|Care home|80"}, outcome{buildings: "id=A use=residence occupants=80"}},
		"a hotel's rooms": {[]string{"id|use|people|Habitaciones", "A|hotel_3|120|70"},
			outcome{buildings: "id=A use=hotel_3 occupants=120", warnings: "“Habitaciones”"}},
		"one column for each use": {[]string{"id|use|Camas|Plazas", "A|hospital|80", "B|hotel_3||60"},
			outcome{buildings: "id=A use=hospital occupants=80\nid=B use=hotel_3 occupants=60"}},
		"two that differ": {[]string{"id|use|Guests|Staff", "A|hotel_3|80|9"},
			outcome{buildings: "id=A use=hotel_3", warnings: "“Guests” and “Staff”…neither was read"}},
		"a village of a municipality": {[]string{"id|Localidad|Municipio", "A|El Palmar|Murcia"},
			outcome{buildings: "id=A city=Murcia", warnings: "«Localidad» no se ha leído"}},
		"groups over headings": {[]string{"|Viviendas|<|<|Captadores|<|Garaje", "Obra|2D|3D|Uds.|Uds.|Incl.|Plazas", "A|4|6|10|7|40|12"},
			outcome{buildings: "name=A dwellings_2=4 dwellings_3=6 collectors=7 tilt=40", warnings: "«Garaje / Plazas»"}},
		"a count among the dwellings": {[]string{"|Viviendas|<|<", "Obra|2D|3D|Áticos", "A|4|6|2"},
			outcome{buildings: "name=A dwellings_2=4 dwellings_3=6", warnings: "«Viviendas / Áticos» está entre"}},
		"initials under a heading": {[]string{"name|tilt|Mains" + merged, "||J|F|M|A|M|J|J|A|S|O|N|D", "A|40|" + months("%d", 10)},
			outcome{buildings: "name=A mains=10…21 tilt=40"}},
		"numbers under a heading": {[]string{"name|tilt|Mains" + merged, "||" + months("%d", 1), "A|40|" + months("%d", 10)},
			outcome{buildings: "name=A mains=10…21 tilt=40"}},
		"dashes that say nothing": {[]string{"id|tilt|" + months("occupancy_%d", 1), "A|40" + strings.Repeat("|-", 12)},
			outcome{buildings: "id=A tilt=40"}},
		"a closed month": {[]string{"id|occupancy|occupancy_12", "A|80|Cerrado"}, outcome{buildings: "id=A occupancy=80…0"}},
		"litres at a temperature": {[]string{"id|Daily gallons at 140 °F", "A|100"},
			outcome{buildings: "id=A daily_litres=378.54 litres_temperature=60"}},
		"a catalogue of any name, first": {
			[]string{"[Tarifa]", "Marca|Modelo|Superficie|η0|k1", "Sol|S2|2|0,7|4", "[Obras]", "Obra|3D|Modelo", "A|10|Sol S2"},
			outcome{buildings: "name=A dwellings_3=10 collector=Sol S2 collector_area=2 optical_efficiency=0.7 loss_a1=4"},
		},
	} {
		expect(t, name, readWith(t, c.lines), c.want)
	}
}

func TestAMapSaysHowToRead(t *testing.T) {
	for name, c := range map[string]struct {
		lines, rows []string
		want        outcome
	}{
		"headings that are all unknown": {[]string{"Llista", "Nom|Pendent|Despesa (m3/d)", "A|40|2"},
			[]string{"nom|name", "PENDENT|Inclinación", "Despesa (m3/d)|daily_litres · Daily hot water"},
			outcome{buildings: "name=A daily_litres=2000 tilt=40"}},
		"a field's heading as the office's own": {[]string{"id|tilt|Orientation|Fee", "A|40|street|9"},
			[]string{"Orientation|ignore", "Fee|ignore"}, outcome{buildings: "id=A tilt=40"}},
		"the map's unit": {[]string{"id|tilt|Dir", "A|40|200"}, []string{"Dir|azimuth (from north)"},
			outcome{buildings: "id=A tilt=40 azimuth=20"}},
		"words": {[]string{"id|use|collectors|tilt", "A|H-3|tbd|flat"}, []string{"|use|h 3|Hotel ***", "|collectors|TBD|-", "|tilt|flat|0"},
			outcome{buildings: "id=A use=hotel_3 tilt=0"}},
		"two rows": {[]string{"||Roof|<|Plot|<", "id|use|X|Y|X|Z", "A|gym|40|10|3|4"},
			[]string{"Roof / X|tilt", "Y|azimuth", "Plot / X|ignore", "Z|ignore"}, outcome{buildings: "id=A use=gym tilt=40 azimuth=10"}},
		"months under an unknown heading": {[]string{"id|tilt|Aigua|<|<|<|<|<|<|<|<|<|<|<", "||" + meses, "A|40|" + months("%d", 10)},
			[]string{"Aigua|mains"}, outcome{buildings: "id=A mains=10…21 tilt=40"}},
		"a repeated heading, and none": {[]string{"id|use|N|N||Z", "A|gym|1|40|10"}, []string{"N #1|ignore", "N #2|tilt", "#E|azimuth"},
			outcome{buildings: "id=A use=gym tilt=40 azimuth=10"}},
		"a form": {[]string{"name|A", "tilt|40", "Plaques|5", "Fee|900"}, []string{"Plaques|collectors", "Fee|ignore"},
			outcome{buildings: "name=A collectors=5 tilt=40"}},
		"an unknown field":   {[]string{"id|tilt", "A|4"}, []string{"X|colectors"}, outcome{errors: "“colectors”…did you mean collectors"}},
		"an unknown meaning": {[]string{"id|tilt", "A|4"}, []string{"|use|H|palace"}, outcome{errors: "use is “palace”"}},
		"two fields":         {[]string{"id|tilt", "A|4"}, []string{"X|tilt", "x|azimuth"}, outcome{errors: "two meanings"}},
	} {
		expect(t, name, readWith(t, c.lines, c.rows...), c.want)
	}
}

func TestAMapBeyondTheLimitsIsRefused(t *testing.T) {
	for name, text := range map[string]string{
		"bytes": strings.Repeat("x", MaxMapBytes+1), "rows": "heading,field\n" + strings.Repeat("a,tilt\n", maxMapRows),
	} {
		if _, err := ReadMap("map.csv", []byte(text)); !errors.Is(err, ErrMapTooLarge) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: maxMapUnpackedBytes + 1})
	check(t, errors.Join(err, archive.Close()))
	if _, err := ReadMap("map.xlsx", packed.Bytes()); !errors.Is(err, ErrMapTooLarge) {
		t.Errorf("unpacked: got %v", err)
	}
}

func TestHiddenBuildingsOfATransposedTable(t *testing.T) {
	book := bookOf("name|A|B|C\ndwellings_2|10|20|30\ntilt|40|45|50")
	book.Sheets[0].HiddenColumns = grid.Spans{{3, 3}}
	f, err := FromBook(book, "in.xlsx", Options{Visible: true})
	check(t, err)
	expect(t, "visible", outcomeOf(t, f), outcome{buildings: two, warnings: "D1: the hidden row D was left out"})
}

// FuzzMap holds that whatever the map and the cells, a value that is read is in its field's range, and the map that is proposed is valid.
func FuzzMap(f *testing.F) {
	const cells = "|Roof|<\nid|X|Y|use|X||Jan\nA|40|10|H3|1|2|50\nB|-|x|gym"
	for _, rows := range []string{
		"Roof / X,tilt\nY,azimuth (from north)\nX #2,ignore\n#F,collectors\nJan,occupancy_1 (fraction)",
		",use,H3,hotel_3\n,azimuth,x,-\n,tilt,-,0", "id,ignore\nuse,notes", "X,daily_litres (gal at 140 °F)\nRoof,mains", "X,nothing",
	} {
		f.Add([]byte("heading,field,value,means\n"+rows), cells)
	}
	f.Add([]byte("PK\x03\x04"), "name|A\ntilt|4\nX|2")
	f.Fuzz(func(t *testing.T, data []byte, cells string) {
		m, err := ReadMap("map", data)
		if err != nil {
			return
		}
		file, err := FromBook(bookOf(strings.ToValidUTF8(cells, "?")), "in.xlsx", Options{Map: m, AnyTable: true})
		if err != nil {
			return
		}
		for i := range file.Len() {
			b := file.Building(i)
			for _, f := range schema.All() {
				if f.Number != nil && f.Number(&b.Project).IsSet() && !f.Holds(f.Number(&b.Project).V) {
					t.Errorf("%s was read as %v", f.Key, f.Number(&b.Project).V)
				}
			}
		}
		for _, c := range file.Reading(wording.Spanish, func(int) map[string]string { return nil }).Columns {
			if _, err := newRules(&mapping.Map{Headings: []mapping.Heading{{Text: c.Heading, Field: c.Proposal()}}}); err != nil {
				t.Errorf("%+v: %v", c, err)
			}
		}
	})
}
