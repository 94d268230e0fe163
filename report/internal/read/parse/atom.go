package parse

import (
	"math"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/currency"
)

// The dimensions. Volume is apart from length, so that litres for each m² are not a depth.
const (
	dimEnergy = iota
	dimLength
	dimVolume
	dimMass
	dimTime
	dimTemperature
	dimPressure
	dimAngle
	dimMoney
	dimensions
)

type powers [dimensions]int

// atom is a unit that has a name of its own, in joules, metres, litres, kilograms, days, kelvins, bars and degrees.
type atom struct {
	name   string
	size   float64
	powers powers
}

const (
	secondsPerDay = 86400
	daysPerYear   = 365
	joulesPerBtu  = 1055.05585262
)

var atoms = sync.OnceValue(func() map[string]atom {
	all := map[string]atom{}
	add := func(p powers, sizes map[string]float64) {
		for spellings, size := range sizes {
			names := strings.Fields(spellings)
			for _, name := range names {
				all[name] = atom{names[0], size, p}
			}
		}
	}
	add(powers{dimEnergy: 1}, map[string]float64{
		"j": 1, "kj": 1e3, "mj": 1e6, "gj": 1e9, "wh": 3600, "kwh": 3.6e6, "mwh": 3.6e9, "cal": 4.1868, "kcal": 4186.8,
		"btu btus": joulesPerBtu, "kbtu": 1e3 * joulesPerBtu, "mmbtu": 1e6 * joulesPerBtu, "therm therms": 1e5 * joulesPerBtu,
	})
	add(powers{dimEnergy: 1, dimTime: -1}, map[string]float64{
		"w watts vatios": secondsPerDay, "kw kilowatts kilovatios": 1e3 * secondsPerDay,
		"mw": 1e6 * secondsPerDay, "btuh": 24 * joulesPerBtu,
	})
	add(powers{dimEnergy: 1, dimLength: -2, dimTime: -1}, map[string]float64{"psh hsp": 3.6e6})
	add(powers{dimLength: 1}, map[string]float64{
		"m metre metres meter meters metro metros msnm masl": 1, "cm": 0.01, "mm": 0.001, "km": 1000,
		"ft foot feet pie pies": 0.3048, "in inch inches pulgadas": 0.0254,
	})
	add(powers{dimLength: 2}, map[string]float64{"sqm": 1, "sqft sf": 0.3048 * 0.3048})
	add(powers{dimVolume: 1}, map[string]float64{
		"l lt lts ltr litre litres liter liters litro litros": 1, "hl": 100, "ml": 0.001,
		"gal gals gallon gallons galon galones": 3.785411784, "impgal": 4.54609,
	})
	add(powers{dimVolume: 1, dimTime: -1}, map[string]float64{"lpd": 1, "gpd": 3.785411784})
	add(powers{dimMass: 1}, map[string]float64{"kg kgco": 1, "g gco": 0.001, "t tco": 1000, "lb lbs": 0.45359237})
	add(powers{dimTime: 1}, map[string]float64{
		"h hr hour hours hora horas": 1.0 / 24, "d day days dia dias": 1, "week weeks wk semana semanas sem": 7,
		"month months mo mes meses": daysPerYear / 12.0, "year years yr yrs y ano anos": daysPerYear,
	})
	add(powers{dimTime: -1}, map[string]float64{
		"daily diario diaria diarios": 1, "monthly mensual mensuales": 12.0 / daysPerYear,
		"yearly annual anual anuales": 1.0 / daysPerYear,
	})
	add(powers{dimTemperature: 1}, map[string]float64{
		"k kelvin": 1, "c degc oc celsius centigrade centigrados": 1, "f degf fahrenheit": 5.0 / 9,
	})
	add(powers{dimPressure: 1}, map[string]float64{
		"bar bars bares barg": 1, "mbar": 0.001, "pa": 1e-5, "kpa": 0.01, "mpa": 10,
		"psi psig": 0.0689475729, "atm": 1.01325, "mca": 0.0980665,
	})
	add(powers{dimAngle: 1}, map[string]float64{"° deg degree degrees grado grados": 1, "rad radians radianes": 180 / math.Pi})
	add(powers{dimMoney: 1}, map[string]float64{
		"¤ euro euros dollar dollars dolar dolares pounds libras peso pesos zł zl kr us$ r$ a$ c$ nz$": 1,
		"¢ ct cts cent cents centimo centimos c€ ct€ cent€":                                            0.01, "k€ k$ k£ keur kusd": 1000,
	})
	add(powers{}, map[string]float64{
		"% percent pct porcentaje": 0.01, "fraction fraccion": 1,
		"thousand thousands mil miles": 1e3, "million millions millon millones": 1e6,
		// What is counted has no dimension.
		"person persons people persona personas pers p pax occupant occupants ocupante ocupantes hab": 1,
		"bed beds cama camas plazas meals comidas students alumnos":                                   1,
		"unit units ud uds u unidad unidades no n num number numero count qty #":                      1,
		"dwellings flats viviendas viv bedrooms dormitorios floors plantas":                           1,
		"collector collectors captador captadores panels paneles each co dimensionless adimensional":  1,
	})
	return all
})

func findAtom(name string) (atom, bool) {
	a, ok := atoms()[name]
	if !ok && isCurrency(name) {
		return atoms()["¤"], true
	}
	return a, ok
}

// isCurrency knows a currency's symbol, common names and ISO code, in lower case.
func isCurrency(name string) bool {
	if a, ok := atoms()[name]; ok {
		return a.name == "¤"
	}
	if runes := []rune(name); len(runes) == 1 {
		return unicode.Is(unicode.Sc, runes[0])
	}
	_, err := currency.ParseISO(name)
	return err == nil
}
