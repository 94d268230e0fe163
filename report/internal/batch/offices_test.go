package batch_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

// correctMap writes a workbook's map and types in it as an office would: a field beside a heading, and a meaning beside a word.
func correctMap(t *testing.T, path string, corrections map[string]string) {
	t.Helper()
	if len(corrections) > 10 {
		t.Fatalf("%d corrections are too many", len(corrections))
	}
	f := e2e.Open(t, e2e.Must(report.WriteMap(t.Context(), path, report.MapOptions{})).Path)
	sheet, made := f.GetSheetName(0), map[string]bool{}
	for i, row := range e2e.Must(f.GetRows(sheet)) {
		row = append(row, make([]string, 4)...)
		for text, column := range map[string]string{row[0]: "C", row[3]: "E"} {
			if typed, ok := corrections[text]; ok {
				made[text] = true
				e2e.Check(t, f.SetCellStr(sheet, fmt.Sprint(column, i+1), typed))
			}
		}
	}
	if e2e.Check(t, f.Save()); len(made) != len(corrections) {
		t.Errorf("the map has rows only for %v", made)
	}
}

// wantAsKeyed holds a workbook against the same buildings under the fields' keys. No column may be left unread.
func wantAsKeyed(t *testing.T, path string, keyed ...string) {
	t.Helper()
	want, _ := readFile(t, textInput(t, keyed...))
	got, said := readFile(t, path)
	if len(got) != len(want) {
		t.Fatalf("got %d buildings, want %d:\n%s", len(got), len(want), said)
	}
	for i := range want {
		if wantAlike(t, got[i], want[i]); got[i].ID != want[i].ID || len(got[i].Unread) > 0 {
			t.Errorf("got %+v, want %s", got[i], want[i].ID)
		}
	}
	if t.Failed() || strings.Contains(said, "VERDICT") || strings.Contains(said, "VEREDICTO") {
		t.Error(said)
	}
}

func TestADevelopersEngineersWorkbook(t *testing.T) {
	t.Parallel()
	path := e2e.Write(t, filepath.Join(t.TempDir(), "promociones.xlsx"), string(e2e.Must(os.ReadFile(e2e.Sample(t, "promociones.xlsx")))))
	correctMap(t, path, nil)
	const sx21, sx25 = ",2.1,0.76,3.8,0.015,", ",2.5,0.79,3.6,0.014,"
	wantAsKeyed(t, path, "id,city,altitude,studios,dwellings_1,dwellings_2,dwellings_3,dwellings_4,"+curveKeys+
		",loss_a2,collectors,tilt,azimuth,shade_percent,storage_litres,backup",
		"26/001,Vigo,30,2,8,4,18,1"+sx21+",30,45,5,,electric",
		"26/002,Getafe,622,,6,12,9,3"+sx21+",30,0,,,electric",
		"26/003,Elche,86,,4,14,10,4"+sx21+",45,-45,5,,gas",
		"26/004,Alcalá de Henares,588,2,1,14,13,4"+sx21+"23,45,45,,3450,gas",
		"26/005,Elche,86,4,7,9,5,2"+sx21+"18,35,0,,2700,oil",
		"26/006,Getafe,622,,3,7,11,3"+sx25+"16,35,45,5,2400,gas",
		"26/007,Dos Hermanas,42,,5,20,15,1"+sx25+"18,45,0,5,2700,gas",
		"26/008,Vigo,30,4,2,5,6,4"+sx25+",30,45,5,,oil",
		"26/009,Jerez de la Frontera,56,2,3,8,8,3"+sx21+",35,45,,,gas",
		"26/010,Elche,86,4,7,14,19,2"+sx25+"16,35,-45,,3000,oil",
		"26/011,Elche,86,,7,12,20,4"+sx25+",35,0,5,,gas",
		"26/012,Lorca,353,,,19,12,2"+sx25+"14,35,45,5,2100,gas")
}

func TestAHotelGroupsWorkbook(t *testing.T) {
	t.Parallel()
	f := excelize.NewFile()
	sheetOf(t, f, "Sheet1", "Read me", "Figures are from the last season.")
	sheetOf(t, f, "Estate", "|Solar retrofit programme", "",
		"|Property|Resort|Type|Stars|Rooms|Beds|Occupancy (%)||||||||||||Panel|No. of panels|Pitch|Faces|Cylinders|Fuel|Manager",
		"||||||"+"|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec",
		"|Bay View|Marbella|Hotel|4|80|160|closed|closed|40|60|75|90|100|100|85|60|30|closed|FP-2|48|30°|SW|2 x 3000 L|Mains gas|North",
		"|The Pines|Calvià|Aparthotel|3|45|120|-|-|-|50|70|95|100|100|80|40|-|-|FP-2|10|25°|South|1500|LPG|Isles",
		"|Old Town|Granada|Boutique|4|20|38|55|60|70|85|90|80|70|70|85|85|65|70|FP-3|tbc|45°|SSE|tbc|Oil|North",
		"|Total||||=SUM(F5:F7)|=SUM(G5:G7)")
	sheetOf(t, f, "Supplier", "Model|Aperture area (m2)|Eta0|a1|List price (£)", "FP-2|2.2|0.78|3.7|390", "FP-3|2.6|0.8|3.5|470")
	e2e.Check(t, f.MergeCell("Estate", "H3", "S3"))
	path := saveWorkbook(t, f)
	correctMap(t, path, map[string]string{"Resort": "city", "Rooms": "ignore", "tbc": "-"})
	wantAsKeyed(t, path, "id,city,use,occupants"+occupancyKeys()+","+curveKeys+",collectors,tilt,azimuth,storage_litres,backup",
		"Bay View,Marbella,hotel_4,160,0,0,40,60,75,90,100,100,85,60,30,0,2.2,0.78,3.7,48,30,45,6000,gas",
		"The Pines,Calvià,hotel_3,120,0,0,0,50,70,95,100,100,80,40,0,0,2.2,0.78,3.7,10,25,0,1500,propane",
		"Old Town,Granada,hotel_4,38,55,60,70,85,90,80,70,70,85,85,65,70,2.6,0.8,3.5,,45,-22.5,,oil")
}

func TestACouncilsInventory(t *testing.T) {
	t.Parallel()
	f := excelize.NewFile()
	for i, line := range []string{
		"INVENTARIO DE EDIFICIOS MUNICIPALES", "",
		"Nº INV.|DENOMINACIÓN|C.P.|MUNICIPIO|AÑO|SUP. CONSTR. (m2)|TIPO DE CENTRO|USUARIOS/DÍA|SUP. CAPTACIÓN (m2)|SUP. CAPTADOR|η0|K1|" +
			"INCLIN.|ACUM. (L)|COMBUSTIBLE",
		"ÁREA DE DEPORTES",
		"0101|Pabellón Norte|02001|ALBACETE|1998|2.450,50|Polideportivo|180|58,25|2,33|0,78|3,7|45|4.000|GAS NATURAL",
		"0102|Campo de la Vega|02640|02640 Almansa|2004|610|Campo de fútbol|90 |9,32|2,33|78 %|3,7|35º|750|Gasóleo C",
		"|Subtotal Deportes||||3.060,50||270|67,57", "",
		"ÁREA SOCIAL",
		"0201|Residencia El Pinar|02400|HELLIN|1987|3.900|Residencia de mayores|120|s/d|2,1|0,76|3,8|40|s/d|G.N.",
		"0202|Colegio del Parque|02600|Villarrobledo|1975|1.800|CEIP|1.100|42|2,1|0,76|3,8|40|2x1.500|Propano",
		"|Subtotal Social||||5.700||1.220|42", "|TOTAL||||8.760,50||1.490|109,57", "", "Datos pendientes de revisar por Patrimonio.",
	} {
		e2e.Check(t, f.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), new(strings.Split(line, "|")))) // all as text
	}
	e2e.Check(t, f.MergeCell("Sheet1", "A4", "O4"))
	path := saveWorkbook(t, f)
	correctMap(t, path, map[string]string{"SUP. CONSTR. (m2)": "ignore", "CEIP": "Escuela sin ducha", "s/d": "-"})
	wantAsKeyed(t, path, "id,city,use,occupants,"+curveKeys+",collectors,tilt,storage_litres,backup",
		"0101,Albacete,Gimnasio,180,2.33,0.78,3.7,25,45,4000,gas", "0102,Almansa,Vestuarios,90,2.33,0.78,3.7,4,35,750,oil",
		"0201,Hellín,residence,120,2.1,0.76,3.8,,40,,gas", "0202,Villarrobledo,Escuela sin ducha,1100,2.1,0.76,3.8,20,40,3000,propane")
}

func TestOneInputNeverOverwritesAnothersBuilding(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	o := report.BuildOptions{Folder: filepath.Join(dir, "out")}
	north := e2e.Write(t, filepath.Join(dir, "north.csv"), tableHead+"\n1,Alder,Oviedo,10,2,0.75,4\n2,Birch,Bilbao,20,2,0.75,4\n")
	south := e2e.Write(t, filepath.Join(dir, "south.csv"), tableHead+"\n1,Cedar,Sevilla,5,2,0.75,4\n")
	build(t, north, o)
	before := e2e.Tree(t, o.Folder)
	_, said := build(t, south, o)
	e2e.WantIn(t, said.String(), "1-south.pdf")
	after := e2e.Tree(t, o.Folder)
	for name, data := range before {
		stem, extension, _ := strings.Cut(name, ".")
		if stem != "" && !bytes.Equal(data, after[name]) && !bytes.Equal(data, after[stem+".north."+extension]) {
			t.Errorf("%s is lost", name)
		}
	}
	e2e.WantIn(t, e2e.PDFText(t, filepath.Join(o.Folder, "1-south.pdf")), "Cedar")
}

func BenchmarkEveryColumnHeaded(b *testing.B) {
	lines := []string{"id,city,dwellings_3,collector"}
	var headings strings.Builder
	for i := 4; i < excelize.MaxColumns; i++ {
		fmt.Fprintf(&headings, ",Item %d", i)
	}
	lines[0] += headings.String()
	for i := range 200 {
		lines = append(lines, fmt.Sprintf("B%d,Madrid,%d,generic", i, 10+i%30)+strings.Repeat(",", excelize.MaxColumns-4))
	}
	in := textInput(b, lines...)
	b.ReportAllocs()
	for b.Loop() {
		build(b, in, report.BuildOptions{})
	}
}
