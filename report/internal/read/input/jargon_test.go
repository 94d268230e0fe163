package input

import (
	"strings"
	"testing"

	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

func TestTheTradesHeadings(t *testing.T) {
	for want, texts := range map[string]string{
		"id":                 "Exp.|Nº expediente|Cód. obra|Job No.",
		"name":               "Obra|Promoción|Site name",
		"city":               "Pobl.|Término municipal|Town/City",
		"province":           "Prov.",
		"altitude":           "Cota|Cota (m)|Alt. (msnm)|Altitud aprox.|Elev. (ft)",
		"studios":            "0D|Nº estudios",
		"dwellings_1":        "1D|1 D|Viv. 1D|Nº viv. 1 dorm.|1 hab.|Pisos de un dormitorio|1-bed flats|1B|Viv1D",
		"dwellings_3":        "3D|3 dorm|3dorm|Total viviendas 3D|No. of 3 bed flats|3 BR|Three bed",
		"use":                "Tipología|Tipo de edificio|Building type|Uso principal",
		"occupants":          "Plazas|Nº plazas|Nº de camas|Total plazas|Usuarios previstos|Pax|No. of pupils",
		"litres_per_person":  "L/persona·día|Dotación (l/día)|Consumo por plaza",
		"daily_litres":       "Consumo ACS (l/día)|Demanda total diaria|l/día|DHW demand (L/d)|Demanda ACS a 60ºC (l/d)",
		"hot_temperature":    "Tª ACS|Tacs (ºC)|Temp. de servicio",
		"collector":          "Modelo|Mod. captador|Panel model|Captador solar",
		"collector_area":     "Sup. unitaria (m²)|Área panel|m2/ud",
		"optical_efficiency": "n0|Rend. ópt.|Factor de ganancia",
		"loss_a1":            "k1|K1 (W/m²K)|Coef. pérdidas k1",
		"loss_a2":            "k2",
		"collectors":         "Uds.|Nº capt.|Nº placas|Captadores previstos|Nº de paneles solares|Qty|NºCaptadores|Panels (planned)",
		"tilt":               "Incl.|Incl. (º)|Inclin. captadores|Pitch (deg)|Inclinación prevista",
		"azimuth":            "Desv. sur (º)|Orient.|Az.|Desviación respecto al sur",
		"shade_percent":      "% sombras|Pérd. sombras (%)|Overshading %",
		"storage_litres":     "Acum. (l)|Vol. acum.|Depósito solar (l)|Capacidad del acumulador|Cylinder size (L)|Volumen total de acumulación",
		"backup":             "Tipo de apoyo|Energía auxiliar|Heat source",
		"backup_kw":          "Pot. apoyo (kW)",
		"occupancy_8":        "Ocup. ago|Ocupación media agosto (%)",
		"mains_1":            "Tred enero",
		// These are something else, or may be.
		"": "Sup. captadores|Superficie total captación|Nº viviendas|Total dormitorios|Hab.|Orientación fachada|Cuota|Plazos|" +
			"Sup. solar|Observaciones internas|Cierre|Precio",
	} {
		for text := range strings.SplitSeq(texts, "|") {
			got := ""
			if h, ok := MatchHeading(text); ok {
				got = h.key() + h.wrongUnit + h.remark
			}
			if got != want {
				t.Errorf("%q is read as %q, want %q", text, got, want)
			}
		}
	}
}

func TestNoNameIsTakenByAnotherFieldOrChoice(t *testing.T) {
	for _, f := range schema.All() {
		for _, lang := range wording.Languages() {
			for _, part := range []string{"aliases", "jargon"} {
				for _, text := range parse.Spellings("field."+f.Key+"."+part, lang) {
					if h, _ := MatchHeading(text); h.Field != f {
						t.Errorf("%q does not give %s", text, f.Key)
					}
				}
			}
			for _, choice := range f.Choices {
				for _, text := range parse.Spellings(f.WordingKey("choice_aliases."+choice), lang) {
					if got, _ := fieldNames().choices[f].Find(text); got != choice {
						t.Errorf("%s: %q gives %q, not %s", f.Key, text, got, choice)
					}
				}
			}
		}
	}
}

func TestTheTradesWords(t *testing.T) {
	for want, texts := range map[string]string{
		"use=dwelling":          "Plurifamiliar|Edificio de viviendas|VIV. UNIFAMILIAR|Edificio plurifamiliar|Chalets|Block of flats|Uso residencial",
		"use=residence":         "Residencia de ancianos|Residencia ancianos|Geriátrico|Colegio mayor|Nursing homes|Student halls",
		"use=hotel_4":           "hotel 4*|Hotel 4****|Hotel4*|H4*|Hotel de 4 estrellas|4-star hotel|Aparthotel ****|Hotel rural 4* sup.",
		"use=hotel_2":           "Hostal 2*|Hostal **",
		"use=guest_house":       "Hostal 1*|Pensión",
		"use=gym":               "Polideportivo municipal",
		"use=school_showers":    "Colegio con duchas|Colegio público con duchas|IES con ducha",
		"use=school_no_showers": "Colegio sin duchas|Escuela (sin ducha)",
		"backup=electric":       "Termo eléctrico|Termo|Calentador eléctrico|Immersion heater|Electric boiler",
		"backup=gas":            "Caldera de condensación de gas natural|Calentador a gas|Termo de gas|GN|Gas-fired condensing boiler",
		"backup=propane":        "Caldera de propano|Butano|Caldera GLP",
		"backup=oil":            "Caldera gasoil|Oil boiler",
		"backup=heat_pump":      "Aerotermia|BdC|Bomba de calor ACS|ASHP",
		"backup=biomass":        "Caldera de pellets|Caldera de biomasa",
		"mounting=superposed":   "Coplanar",
	} {
		key, _, _ := strings.Cut(want, "=")
		for text := range strings.SplitSeq(texts, "|") {
			expect(t, text, readAll(t, textFile(t, "id|"+key, "A|"+text)), outcome{buildings: "id=A " + want})
		}
	}
}

func TestNoValueIsSuggestedThatWouldChangeTheResult(t *testing.T) {
	for _, c := range []struct{ field, text, want string }{
		{"use", "Hotel 1*", "lacks this class"}, {"use", "Hostal", "28 L a person, and Hostal ** 34 L"},
		{"use", "Colegio", "whether it has showers"}, {"use", "Residencial público", "its stars too"},
		{"use", "Hotel 6*", ""}, {"use", "Hostil", ""}, {"use", "Residenciak", ""},
		{"use", "Hospitl", "did you mean Hospital or clinic?"}, {"backup", "Caldera", "its fuel too"},
		{"regulation", "CTE 2017", ""}, {"solar_zone", "zona VI", ""},
	} {
		got := readAll(t, textFile(t, "id|"+c.field, "A|"+c.text)).errors
		if got == "" || !strings.Contains(got, c.want) || strings.Contains(got, "did you mean") != strings.Contains(c.want, "did you mean") {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
	path := workbook(t, nil, "[Buildings]", "id|collector", "A|Helio 250", "[Collectors]", "model|η0", "Helio 200|0.7")
	if got := readAll(t, path).errors; !strings.Contains(got, "unknown collector") || strings.Contains(got, "did you mean") {
		t.Errorf("another model: got %q", got)
	}
}
