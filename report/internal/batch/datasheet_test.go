package batch_test

import (
	"bytes"
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

// sheetResult is what a data sheet's figures lead to.
type sheetResult struct {
	Status        string
	SolarFraction float64 `json:"solar_fraction"`
	AreaM2        float64 `json:"area_m2"`
	said          string
}

// checkSheet designs a hotel with the collector that some "heading=value" pairs describe.
func checkSheet(t *testing.T, pairs ...string) sheetResult {
	t.Helper()
	headings, values := "id;city;use;occupants;collectors;storage_litres", "hotel;Madrid;hotel_3;60;19;3000"
	for _, pair := range pairs {
		for field := range strings.SplitSeq(pair, "; ") {
			heading, value, _ := strings.Cut(field, "=")
			headings, values = headings+";"+heading, values+";"+value
		}
	}
	path := e2e.Write(t, filepath.Join(t.TempDir(), "sheet.csv"), headings+"\n"+values+"\n")
	var out bytes.Buffer
	var log e2e.Log
	o := log.Options()
	o.JSON = &out
	_, err := report.Check(t.Context(), []string{path}, o)
	e2e.Check(t, err)
	var all []sheetResult
	e2e.Check(t, json.Unmarshal(out.Bytes(), &all))
	all[0].said = log.String()
	return all[0]
}

const (
	plateCurve = "η0=0.76; a1=3.5; a2=0.017"
	flatPlate  = "collector_area=2.52; " + plateCurve
	tubeCurve  = "η0=0.46; a1=1.35"
	tubeArray  = "collector_area=2.2; " + tubeCurve
)

func TestADataSheetEqualsItsRestatement(t *testing.T) {
	for _, c := range []struct{ printed, restated string }{
		{flatPlate + "; collector_basis=mean", "collector_area=2.52; η0=0.7336; a1=3.379; a2=0.01641"},
		{flatPlate + "; collector_basis=Keymark", flatPlate + "; collector_basis=media"},
		{"Gross area (m²)=2.52; Aperture area (m²)=2.4; area_basis=gross; " + plateCurve, flatPlate},
		{"Gross area (m²)=2.7; Aperture area (m²)=2.52; area_basis=aperture; " + plateCurve, flatPlate},
		{"Gross area (m²)=2.52; Aperture area (m²)=2.52; " + plateCurve, flatPlate},
		{"Superficie de apertura=2.52; " + plateCurve, flatPlate},
		{"Gross area=2.02; Aperture area=1.9; η0,b=0.74; a1=3.5; Kd=0.91", "collector_area=2.02; η0=0.73; a1=3.5"},
		{"collector_area=2; FRta=0.73; FRUL=3.6; IAM (50°)=0.94", "collector_area=2; η0=0.73; a1=3.6; b0=0.108"},
		{flatPlate + "; IAM=0.79", flatPlate + "; b0=0.378"},
		{flatPlate + "; Kθ(50°)=0.55", flatPlate + "; b0=0.8098"},
		{tubeArray + "; incidence_factor=1.2", tubeArray + "; incidence_b0=-0.36"},
	} {
		for _, method := range []string{"method=fchart", "method=hourly"} {
			got, want := checkSheet(t, c.printed, method), checkSheet(t, c.restated, method)
			if got.SolarFraction == 0 || got.AreaM2 != want.AreaM2 {
				t.Errorf("%s gives %+v, want %+v", c.printed, got, want)
			}
			e2e.Near(t, method+", "+c.printed, got.SolarFraction, want.SolarFraction, 1e-4)
		}
	}
}

func TestFChartTakesATubesModifierUpToItsCap(t *testing.T) {
	for modifier, folded := range map[string]string{"1.2": "0.552", "1.9": "0.7156"} {
		want := checkSheet(t, "collector_area=2.2; a1=1.35; incidence_factor=1; η0="+folded)
		e2e.Near(t, modifier, checkSheet(t, tubeArray, "incidence_factor="+modifier).SolarFraction, want.SolarFraction, 1e-4)
	}
}

func TestADoubtfulDataSheetIsAQuestion(t *testing.T) {
	for sheet, says := range map[string][]string{
		"Gross area (m²)=4.2; Aperture area (m²)=2.8; " + tubeCurve:         {"4.2 m²", "2.8 m²", "area_basis"},
		"gross_area=2.8; aperture_area=4.2; area_basis=gross; " + tubeCurve: {"swapped"},
		"aperture_area=2.8; area_basis=gross; " + tubeCurve:                 {"gross_area", "is blank"},
		tubeArray + "; gross_area=4.2; area_basis=gross":                    {"leave one of the two blank"},
		flatPlate + "; IAM=0.38":                                            {"incidence_b0", "0.79", "incidence_factor"},
		flatPlate + "; IAM=0.1":                                             {"incidence_b0", "0.94"},
		tubeArray + "; IAM=-0.36":                                           {"incidence_b0", "1.2"},
		"collector_area=2; η0=0.77; a1=-5.1":                                {"without its minus sign"},
		"collector_area=2; η0=0.77; a1=3.5; a2=-0.01":                       {"without its minus sign"},
		"gross_area=2; η0,b=0.74; a1=3.5":                                   {"diffuse_modifier"},
	} {
		got := checkSheet(t, sheet)
		if got.Status != "error" {
			t.Errorf("%s gives the status %s", sheet, got.Status)
		}
		e2e.WantIn(t, got.said, says...)
	}
}

func TestNoFigureOfADataSheetIsIgnoredInSilence(t *testing.T) {
	const balance = "absorber=40; collector_area=2; η0=0.76; a1=3.5; "
	for sheet, says := range map[string]string{
		flatPlate + "; b0=0.94; method=hourly":        "belongs under incidence_factor",
		flatPlate + "; incidence_factor=0.38":         "belongs under incidence_b0",
		flatPlate + "; b0=-0.1":                       "opposite sign",
		flatPlate + "; b0=0.4; incidence_factor=0.96": "means a modifier of 0.78",
		flatPlate + "; Kd=0.9":                        "(diffuse_modifier) was not used",
		flatPlate + "; η0,b=0.6; Kd=0.9":              "(beam_efficiency) was not used",
		flatPlate + "; gross_area=2.9":                "(gross_area) is 2.9",
		flatPlate + "; emissivity=0.1":                "(emissivity) was not used",
		"aperture_area=2; η0,b=0.74; Kd=0.9; a1=3.5":  "refer it to the gross area",
		"gross_area=2; η0,b=0.74; Kd=0.9; a1=3.5":     "collector_basis",
		balance + "a2=0.01":                           "(loss_a2) has no place",
		balance + "collector_basis=mean":              "(collector_basis) has no place",
	} {
		got := checkSheet(t, sheet)
		if got.Status == "error" {
			t.Errorf("%s is refused: %s", sheet, got.said)
		}
		e2e.WantIn(t, got.said, says)
	}
}

func TestOnlySunlightIsSolar(t *testing.T) {
	const hot = "; ambient=35; mains=5"
	for _, system := range []string{
		"method=fchart", "method=hourly", "method=hourly" + hot, "method=hourly; room_temperature=45; tank_loss_u=5",
		"method=hourly; layout=single_tank; profile=shifts_1" + hot, "absorber=20" + hot,
	} {
		if got := checkSheet(t, flatPlate, system, "shade_percent=100"); got.SolarFraction != 0 || got.Status != "fail" {
			t.Errorf("%s in full shade gives %+v", system, got)
		}
		// The unshaded field absorbs less than twice the demand.
		if got := checkSheet(t, flatPlate, system, "shade_percent=99"); got.SolarFraction > 0.02 {
			t.Errorf("%s under a hundredth of the sun gives %g", system, got.SolarFraction)
		}
	}
}
