package report_test

import (
	"bytes"
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

type placed struct {
	Status, Regulation string
	AltitudeM          float64 `json:"altitude_m"`
	Latitude           float64
	Months             []struct {
		Horizontal float64 `json:"horizontal_kwh_m2_day"`
	}
	Errors []struct{ Cell, Message string }
}

// hotels writes a table of the same hotel, with more columns in front.
func hotels(t *testing.T, headings string, rows ...string) string {
	text := headings + ",use,occupants,collector_area,optical_efficiency,loss_a1\n"
	for _, row := range rows {
		text += row + ",hotel_3,60,2,0.75,4\n"
	}
	return e2e.Write(t, filepath.Join(t.TempDir(), "hotels.csv"), text)
}

func checkPlaces(t *testing.T, file string) (all []placed, messages string) {
	var out bytes.Buffer
	var log e2e.Log
	o := log.Options()
	o.JSON = &out
	e2e.Must(report.Check(t.Context(), []string{file}, o))
	e2e.Check(t, json.Unmarshal(out.Bytes(), &all))
	return all, log.String()
}

func TestPlacesAsTheyAreTyped(t *testing.T) {
	t.Parallel()
	got, _ := checkPlaces(t, hotels(t, "id,city,altitude,regulation",
		"a,Ronda (Málaga),720,", "b,28013 Madrid,,", `c,"Madrid, España",,`, "d,Castellón de la Plana/Castelló de la Plana,,",
		"e,Madrid,,CTE 2019"))
	for i, want := range [][2]float64{{720, 36.74}, {655, 40.41}, {655, 40.41}, {27, 39.99}, {655, 40.41}} {
		if r := got[i]; r.Status != "pass" || r.Regulation != "cte2022" || [2]float64{r.AltitudeM, r.Latitude} != want {
			t.Errorf("row %d is %+v, want %v", i+2, r, want)
		}
	}
	if got[1].Months[6].Horizontal < 7 {
		t.Errorf("Madrid's July is %g kWh/m² a day", got[1].Months[6].Horizontal)
	}
}

func TestQuestionsOverAPlaceNameTheirCell(t *testing.T) {
	t.Parallel()
	got, _ := checkPlaces(t, hotels(t, "id,city,country,latitude,horizontal,horizontal_12,tilted",
		"a,Guadalajara,Mexico,,,,", "b,Mérida,,20.97,,,", "c,Torrent,,,,,", "d,Marbela,,,,,", "e,Madrid,España,,3,4.3,",
		"f,Oviedo,,,,,11.5"))
	for i, want := range [][2]string{
		{"C2", "only Spain's climate is built in"}, {"D3", "Mérida (Badajoz) is at 38.92°"},
		{"B4", "Torrent (Girona) or Torrent (València/Valencia)"},
		{"B5", "Did you mean Marbella (Málaga)?"}, {"F6", "more than the sky can give in December"}, {"G7", "in kWh and not in MJ"},
	} {
		if errs := got[i].Errors; len(errs) == 0 || errs[0].Cell != want[0] || !strings.Contains(errs[0].Message, want[1]) {
			t.Errorf("row %d gives %+v, want %q", i+2, errs, want)
		}
	}
}

func TestHeadingsAboutTheSky(t *testing.T) {
	t.Parallel()
	got, messages := checkPlaces(t, hotels(t, "id,city,diffuse,Irradiation Jan", "a,Madrid,35 %,2"))
	if got[0].Status != "pass" {
		t.Errorf("a diffuse share in per cent gives %+v", got[0].Errors)
	}
	e2e.WantIn(t, messages, "Horizontal irradiation")
}

func TestTheReportNamesItsSunAndSaysWhereItFaces(t *testing.T) {
	t.Parallel()
	o := report.BuildOptions{Folder: t.TempDir()}
	e2e.Must(report.Build(t.Context(), []string{hotels(t, "id,city,azimuth,backup", "north,Ronda,180,gas")}, o))
	text := e2e.PDFText(t, filepath.Join(o.Folder, "north.pdf"))
	first, _, _ := strings.Cut(text, "\f")
	e2e.WantIn(t, first, "The collectors face north")
	e2e.WantIn(t, strings.Join(strings.Fields(text), " "), "PVGIS, for Málaga", "GeoNames (geonames.org)", "0.252")
}
