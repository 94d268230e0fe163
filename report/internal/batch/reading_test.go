package batch_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

// readResult is what tells whether a row was read rightly.
type readResult struct {
	ID, Status    string
	People        float64
	Collectors    float64
	DailyLitres   float64  `json:"daily_litres"`
	DemandKWh     float64  `json:"demand_kwh"`
	SolarFraction float64  `json:"solar_fraction"`
	AreaM2        float64  `json:"area_m2"`
	Unread        []string `json:"unread_columns"`
	Errors        []struct{ Message string }
}

// readFile checks a file as the command does, and returns the results and all that was said.
func readFile(t *testing.T, path string, edit ...func(*report.Options)) ([]readResult, string) {
	t.Helper()
	var out bytes.Buffer
	var log e2e.Log
	o := log.Options()
	o.JSON, o.Group = &out, true
	for _, e := range edit {
		e(&o)
	}
	outcome, err := report.Check(t.Context(), []string{path}, o)
	if err != nil {
		t.Fatal(err, log.String())
	}
	var all []readResult
	e2e.Check(t, json.Unmarshal(out.Bytes(), &all))
	return all, strings.Join(append(log, outcome.Notes...), "\n")
}

func textInput(t testing.TB, lines ...string) string {
	return e2e.Write(t, filepath.Join(t.TempDir(), "in.csv"), strings.Join(lines, "\n")+"\n")
}

// sheetOf fills a sheet with lines whose cells are parted by bars.
func sheetOf(t testing.TB, f *excelize.File, name string, lines ...string) {
	_, err := f.NewSheet(name)
	e2e.Check(t, err)
	for row, line := range lines {
		for column, text := range strings.Split(line, "|") {
			cell := e2e.Must(excelize.CoordinatesToCellName(column+1, row+1))
			if formula, ok := strings.CutPrefix(text, "="); ok {
				e2e.Check(t, f.SetCellFormula(name, cell, formula))
			} else if text != "" {
				e2e.Check(t, f.SetCellDefault(name, cell, text))
			}
		}
	}
}

func wantAlike(t *testing.T, a, b readResult) {
	t.Helper()
	if a.Status == "error" || a.Status != b.Status || a.Collectors != b.Collectors || a.DemandKWh != b.DemandKWh || a.SolarFraction != b.SolarFraction {
		t.Errorf("got  %+v\nwant %+v", a, b)
	}
}

const (
	curveKeys, curve = "collector_area,optical_efficiency,loss_a1", "2,0.75,4"
	hotelKeys, hotel = "id,city,use,occupants," + curveKeys, ",Palma,hotel_3,60," + curve
)

func occupancyKeys() (keys string) {
	for m := 1; m <= 12; m++ {
		keys += fmt.Sprintf(",occupancy_%d", m)
	}
	return keys
}

func TestColumnsThatDecideTheVerdictAreReadOrNamed(t *testing.T) {
	const headings = "Nombre;Ciudad;Viviendas de 3 dormitorios;Modelo de captador;Superficie de un captador;Rendimiento óptico;a1;"
	const row = "Bloque A;Madrid;30;Helio;2,33;0,78;3,7;8;20;60"
	want, _ := readFile(t, textInput(t, headings+"collectors;tilt;azimuth", row))
	got, said := readFile(t, textInput(t, headings+"Uds.;Incl. (º);Desv. sur (º)", row))
	if wantAlike(t, got[0], want[0]); got[0].Status != "fail" || got[0].Collectors != 8 || len(got[0].Unread) != 0 {
		t.Errorf("got %+v, with %s", got[0], said)
	}

	got, said = readFile(t, textInput(t, headings+"Piezas;Grados;Giro;Comercial", row+";Norte", "B"+row+";Sur"))
	if unread := []string{"Piezas", "Grados", "Giro", "Comercial"}; !slices.Equal(got[1].Unread, unread) {
		t.Errorf("unread: %q", got[1].Unread)
	}
	e2e.WantIn(t, said, "3 columnas que contienen números: «Piezas», «Grados» y «Giro» — EL VEREDICTO", "«Comercial»\n", "ANTES DE FIRMAR")
	if strings.Count(said, "Piezas") != 1 {
		t.Errorf("a column is named more than once:\n%s", said)
	}
}

func TestMonthsOfUse(t *testing.T) {
	got, said := readFile(t, textInput(t, hotelKeys+",occupancy"+occupancyKeys(),
		"dashes"+hotel+",100,-,-,30,50,70,90,100,100,80,50,-,-", "zeros"+hotel+",100,0,0,30,50,70,90,100,100,80,50,0,0",
		"fractions"+hotel+",100,0.4,0.5", "full"+hotel+",100", "above"+hotel+",112"))
	wantAlike(t, got[0], got[1])
	e2e.WantIn(t, said, "read as closed", "I4 (fractions): occupancy for January is 0.4", "may mean 0.4 % or 40 %")
	e2e.Near(t, "the demand at 112 %", got[4].DemandKWh/got[3].DemandKWh, 1.12, 1e-4)

	f := excelize.NewFile()
	sheetOf(t, f, "Sheet1", "Nombre|Municipio|Uso|Personas|Área del captador|η0|a1|Ocupación (%)",
		"|||||||Ene|Feb|Mar|Abr|May|Jun|Jul|Ago|Sep|Oct|Nov|Dic", "A|Palma|Hotel ***|60|2|0.75|4|0|0|30|50|70|90|100|100|80|50|0|0")
	e2e.Check(t, f.MergeCell("Sheet1", "H1", "S1"))
	merged, _ := readFile(t, saveWorkbook(t, f))
	if wantAlike(t, merged[0], got[1]); len(merged) != 1 {
		t.Errorf("the months' names were taken for a building")
	}
}

func TestLitresAtAStatedTemperatureNeedTheSameHeat(t *testing.T) {
	got, _ := readFile(t, textInput(t, "id,city,Demanda diaria (l/día a 60 ºC),Temperatura de uso,"+curveKeys,
		"45,Madrid,2460,45,"+curve, "60,Madrid,2460,60,"+curve))
	plain, _ := readFile(t, textInput(t, "id,city,daily_litres,"+curveKeys, "60,Madrid,2460,"+curve))
	wantAlike(t, got[1], plain[0])
	e2e.Near(t, "the heat at 45 °C", got[0].DemandKWh, plain[0].DemandKWh, 0.01)
}

// The litres are those of DB-HE, Anejo F, table c. 0 is a question.
func TestUsesAsSpanishPracticeNamesThem(t *testing.T) {
	for use, litres := range map[string]float64{
		"Vivienda unifamiliar": 28, "Vivienda multifamiliar": 28, "Residencia de ancianos": 41, "Residencia de estudiantes": 41,
		"Administrativo": 2, "Hotel 1*": 0, "Hotel 4****": 55, "Hostal": 0, "Residencial": 28,
	} {
		got, said := readFile(t, textInput(t, hotelKeys, "A,Madrid,"+use+",60,"+curve))
		if got[0].DailyLitres != 60*litres || litres == 0 && (!strings.Contains(said, "28 L") || !strings.Contains(said, "34 L")) {
			t.Errorf("%s: %v L, with %s", use, got[0].DailyLitres, said)
		}
	}
}

func TestARegisterOfHotels(t *testing.T) {
	got, said := readFile(t, textInput(t,
		"nombre;provincia;municipio;localidad;uso;plazas;collector_area;optical_efficiency;loss_a1", "Uno;Ávila;Ávila;AVILA;Hotel ***;60;2;0.75;4"))
	if got[0].DailyLitres != 60*41 || len(got[0].Unread) != 0 {
		t.Errorf("got %+v, with %s", got[0], said)
	}
}

func TestHiddenRowsAndColumnsAreUsedAndSaid(t *testing.T) {
	f := excelize.NewFile()
	sheetOf(t, f, "Sheet1", "id|city|use|people|shade|collector", "A|Madrid|Hotel ***|60|40|generic", "B|Madrid|Hotel ***|60||generic")
	e2e.Check(t, f.SetRowVisible("Sheet1", 3, false))
	e2e.Check(t, f.SetColVisible("Sheet1", "E", false))
	path := saveWorkbook(t, f)
	got, said := readFile(t, path)
	e2e.WantIn(t, said, "E1: warning: the hidden column “shade” was read", "the hidden row 3 was read")
	if len(got) != 2 || got[0].Collectors < 1.5*got[1].Collectors || got[1].Status != "pass" {
		t.Errorf("got %+v", got)
	}
	got, said = readFile(t, path, func(o *report.Options) { o.Visible = true })
	if e2e.WantIn(t, said, "the hidden row 3 was left out"); len(got) != 1 {
		t.Errorf("with Visible: %+v", got)
	}
}

func TestTheTemplatesExampleDoesNotOutweighTheUsersCollector(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new.xlsx")
	e2e.Check(t, report.New(path, report.NewOptions{}))
	f := e2e.Open(t, path)
	cellUnder := func(heading string) string {
		column := slices.IndexFunc(e2e.Must(f.GetRows("Buildings"))[0], func(text string) bool { return strings.HasPrefix(text, heading) })
		return e2e.Must(excelize.CoordinatesToCellName(column+1, 2))
	}
	e2e.Check(t, f.SetSheetRow("Collectors", "A3", &[]string{"Mine", "4"}))
	for column, heading := range e2e.Must(f.GetRows("Collectors"))[0] {
		if value := map[string]string{"Optical": "0.7", "Loss": "3"}[strings.Fields(heading)[0]]; value != "" && !strings.Contains(heading, "a2") {
			e2e.Check(t, f.SetCellStr("Collectors", e2e.Must(excelize.CoordinatesToCellName(column+1, 3)), value))
		}
	}
	e2e.Check(t, f.SetCellStr("Buildings", cellUnder("Collector model"), "Mine"))
	if got, said := readFile(t, saveWorkbook(t, f)); got[0].AreaM2 != 4*got[0].Collectors || got[0].Status != "pass" {
		t.Errorf("got %+v, with %s", got[0], said)
	}
	e2e.Check(t, f.SetCellStr("Buildings", cellUnder("Area of one"), "2.3"))
	_, said := readFile(t, saveWorkbook(t, f))
	e2e.WantIn(t, strings.ReplaceAll(said, "\u00a0", " "), "is 2.3 m² here, but the collector “Mine” has 4 m²")
}

func TestACauseIsToldOnceWithItsCount(t *testing.T) {
	lines := []string{"id,city,use,occupants,tilt,optical_efficiency,collector_area,loss_a1"}
	for i := range 150 {
		lines = append(lines, fmt.Sprintf("B%d,Madrid,Palacio,60,%d,75,2,4", i, 100+i))
	}
	_, said := readFile(t, textInput(t, lines...))
	e2e.WantIn(t, said, "C2 (B0): use is “Palacio”", "[150 buildings; also C3 (B1), ", " and 144 more]", "[150 buildings, each with its own figures")
	if strings.Count(said, "\n") != 3 {
		t.Errorf("want two errors, a warning and the advice of a map:\n%s", said)
	}
	if _, said = readFile(t, textInput(t, lines...), func(o *report.Options) { o.Group = false }); strings.Count(said, "Palacio") != 150 {
		t.Errorf("without Group, each building has its messages")
	}
}

func TestAMapIsFoundAndKeepsItsCorrections(t *testing.T) {
	path := textInput(t, "id,city,use,people,Piezas,Agent,collector", "A,BCN,Palacio,60,3,=1+1,generic")
	mapPath := strings.TrimSuffix(path, ".csv") + ".map.csv"
	written := e2e.Must(report.WriteMap(t.Context(), path, report.MapOptions{Path: mapPath}))
	text := string(e2e.Must(os.ReadFile(mapPath)))
	if e2e.WantIn(t, text, "Piezas,3,,", "Agent,'=1+1,ignore", "city,BCN,,", "use,Palacio,,"); written.Unread != 2 || written.Words != 2 {
		t.Errorf("got %+v", written)
	}
	e2e.Write(t, mapPath, strings.NewReplacer("Piezas,3,", "Piezas,3,collectors", "city,BCN,,", "city,BCN,Barcelona,",
		"use,Palacio,,", "use,Palacio,Hotel *****,").Replace(text))
	want, _ := readFile(t, textInput(t, "id,city,use,people,collectors,collector", "A,Barcelona,hotel_5,60,3,generic"))
	if _, err := report.WriteMap(t.Context(), path, report.MapOptions{}); err == nil {
		t.Error("the map was replaced without Force")
	}
	for range 2 {
		got, said := readFile(t, path)
		if wantAlike(t, got[0], want[0]); len(got[0].Unread) != 0 || !strings.Contains(said, "Read with the map "+mapPath) {
			t.Errorf("got %+v, with %s", got[0], said)
		}
		e2e.Must(report.WriteMap(t.Context(), path, report.MapOptions{Force: true}))
	}
}
