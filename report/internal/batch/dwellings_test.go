package batch_test

import (
	"path/filepath"
	"testing"

	"sunsheet/report/internal/testkit/e2e"
)

func TestNoRowOfFailingDwellingsPasses(t *testing.T) {
	const table = `id,city,dwellings_3,use,occupants,bedrooms,collector_area,optical_efficiency,loss_a1,collectors,` +
		`occupancy,working_days,litres_per_person,specific_heat,backup,scop,hot_temperature,daily_litres
control,Pontevedra,20,,,,2.2,0.76,3.9,14,,,,,,,,
part-empty,Pontevedra,20,,,,2.2,0.76,3.9,14,70,,,,,,,
five-days,Pontevedra,20,,,,2.2,0.76,3.9,14,,5,,,,,,
twenty-litres,Pontevedra,20,,,,2.2,0.76,3.9,14,,,20,,,,,
glycol,Pontevedra,20,,,,2.2,0.76,3.9,14,,,,3.1,,,,
three-in-four-bedrooms,Pontevedra,,dwelling,3,4,2.2,0.76,3.9,0,,,,,,,,
heat-pump-at-40,Pontevedra,20,,,,2.2,0.76,3.9,0,,,,,heat_pump,3.2,40,
under-the-threshold,Pontevedra,20,,,,2.2,0.76,3.9,14,,,,,,,,90
`
	results := e2e.Results(t, e2e.Write(t, filepath.Join(t.TempDir(), "flats.csv"), table))
	if len(results) != 8 {
		t.Fatalf("%d buildings", len(results))
	}
	for row, r := range results {
		litres := "2016"
		if row == 5 {
			litres = "140"
		}
		if string(r["status"]) != `"fail"` || string(r["daily_litres"]) != litres {
			t.Errorf("row %d: %s on %s L, want a fail on %s", row+2, r["status"], r["daily_litres"], litres)
		}
	}
}

func TestHousesAndStudiosAreReadUnderSpanishHeadings(t *testing.T) {
	const collector, data = ",collector_area,optical_efficiency,loss_a1\n", ",2,0.75,4\n"
	for table, people := range map[string]string{
		"Nombre,Ciudad,Uso,Dormitorios" + collector + "Casa,Madrid,Vivienda,3" + data:                    "4",
		"Nombre,Ciudad,Estudios,1 dormitorio,2 dormitorios" + collector + "Bloque,Madrid,12,0,10" + data: "48",
	} {
		r := e2e.Results(t, e2e.Write(t, filepath.Join(t.TempDir(), "homes.csv"), table))[0]
		if string(r["status"]) != `"pass"` || string(r["people"]) != people {
			t.Errorf("%s gives %s with %s people, want %s", table, r["status"], r["people"], people)
		}
	}
}
