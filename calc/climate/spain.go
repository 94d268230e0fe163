package climate

import (
	"embed"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// The tables are those of DB-HE 2022 (Anejos B and G) and DA DB-HE/2. The coordinates
// are the Instituto Geográfico Nacional's (ign.es, CC BY 4.0). The local irradiation is
// that of PVGIS (European Commission, Joint Research Centre).
//
//go:embed spain/*.csv
var spanishTables embed.FS

// Capital is a Spanish provincial capital, whose figures stand for its province.
type Capital struct {
	Name, Province            string
	LatitudeDeg, LongitudeDeg float64
	AltitudeM                 float64
	MainsC, AmbientC          [12]float64
	// HorizontalKWhM2Day is the capital's own irradiation, and DiffuseShare the part of it that is diffuse.
	HorizontalKWhM2Day, DiffuseShare [12]float64
	// ReferenceLatitudeDeg is the latitude that the reference climates of the province's zones were made for.
	ReferenceLatitudeDeg float64

	code  string
	bands []zoneBand
}

// zoneBand is a line of Anejo B: the zone up to and including an altitude.
type zoneBand struct {
	upToM              float64
	zone               string
	horizontalKWhM2Day [12]float64
}

// Place is the climate at one altitude in a province.
type Place struct {
	// Zone is the climate zone of Anejo B. HorizontalKWhM2Day is that zone's reference climate, and not local.
	Zone                                 string
	MainsC, AmbientC, HorizontalKWhM2Day [12]float64
}

// MetresPerKelvin is the height over which the air cools by one kelvin (DA DB-HE/2).
const MetresPerKelvin = 100

// MainsGradient is Anejo G's B: how much colder the mains is for each metre above the capital. January is 0.
func MainsGradient(month int) float64 {
	if month >= 3 && month <= 8 {
		return 0.0033
	}
	return 0.0066
}

// At corrects the capital's climate for an altitude. Below the capital the air is left as it is.
func (c Capital) At(altitudeM float64) Place {
	var p Place
	if i := slices.IndexFunc(c.bands, func(b zoneBand) bool { return altitudeM <= b.upToM }); i >= 0 {
		p.Zone, p.HorizontalKWhM2Day = c.bands[i].zone, c.bands[i].horizontalKWhM2Day
	}
	aboveM := altitudeM - c.AltitudeM
	for m := range 12 {
		p.MainsC[m] = c.MainsC[m] - MainsGradient(m)*aboveM
		p.AmbientC[m] = c.AmbientC[m] - max(0, aboveM)/MetresPerKelvin
	}
	return p
}

// Capitals lists the 52 capitals in the order of their provinces' codes.
func Capitals() []Capital { return slices.Clone(capitals()) }

var capitals = sync.OnceValue(func() []Capital {
	irradiation := map[string][12]float64{}
	for _, row := range spanishTable("reference_irradiation") {
		daily := twelve(row[2:])
		for m := range daily {
			daily[m] /= Days(m)
		}
		irradiation[row[0]+row[1]] = daily
	}
	bands := map[string][]zoneBand{}
	for _, row := range spanishTable("climate_zones") {
		code, region, upToM := row[0], "mainland", math.Inf(1)
		if inCanaries(code) {
			region = "canaries"
		}
		if row[1] != "" {
			upToM = tableNumber(row[1])
		}
		bands[code] = append(bands[code], zoneBand{upToM, row[2], irradiation[region+row[2]]})
	}
	var all []Capital
	local := spanishTable("local_irradiation") // in the same order
	for i, row := range spanishTable("capitals") {
		c := Capital{
			code: row[0], Province: row[1], Name: row[2], bands: bands[row[0]],
			LatitudeDeg: tableNumber(row[3]), LongitudeDeg: tableNumber(row[4]), AltitudeM: tableNumber(row[5]),
			MainsC: twelve(row[6:]), AmbientC: twelve(row[18:]),
			HorizontalKWhM2Day: twelve(local[i][2:]), DiffuseShare: twelve(local[i][14:]), ReferenceLatitudeDeg: 40.683,
		}
		if inCanaries(c.code) {
			c.ReferenceLatitudeDeg = 28.325
		}
		all = append(all, c)
	}
	return all
})

func inCanaries(code string) bool { return code == "35" || code == "38" }

// spanishTable reads an embedded table without its header. A fault in one is a bug, and panics.
func spanishTable(name string) [][]string {
	data, err := spanishTables.ReadFile("spain/" + name + ".csv")
	var rows [][]string
	if err == nil {
		rows, err = csv.NewReader(strings.NewReader(string(data))).ReadAll()
	}
	if err != nil {
		panic(fmt.Sprintf("embedded table %s: %v", name, err))
	}
	return rows[1:]
}

func tableNumber(text string) float64 {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		panic(fmt.Sprintf("embedded table: %v", err))
	}
	return v
}

func twelve(cells []string) (months [12]float64) {
	for m := range months {
		months[m] = tableNumber(cells[m])
	}
	return months
}
