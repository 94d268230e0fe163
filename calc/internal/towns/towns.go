// Package towns finds a Spanish municipality from its name, as people type it.
//
// The towns are from GeoNames (geonames.org, CC BY 4.0). other_names.csv adds Castilian and shortened names.
package towns

import (
	_ "embed" // for the tables
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"sunsheet/calc/climate"
)

var (
	//go:embed towns.csv
	townTable string
	//go:embed other_names.csv
	otherNameTable string
)

// Town is a municipality.
type Town struct {
	Name string
	// Province is the province's code, from 1 to 52.
	Province                  int
	LatitudeDeg, LongitudeDeg float64
	AltitudeM                 float64
	HasAltitude, IsCapital    bool
}

var capitals = sync.OnceValue(climate.Capitals)

// Capital is the capital of the province with that code.
func Capital(province int) climate.Capital { return capitals()[province-1] }

// CapitalTown is that capital as a town.
func CapitalTown(province int) *Town { return capitalTowns()[province-1] }

// String is the name with the province, in a form that Find reads back.
func (t *Town) String() string {
	if t.IsCapital {
		return t.Name
	}
	return t.Name + " (" + Capital(t.Province).Province + ")"
}

// spelling is one name of a town.
type spelling struct {
	town    *Town
	words   []string
	key     string
	letters letterSet
}

// index holds towns under the exact and the loose keys of their names.
type index struct {
	exact, loose map[string][]*Town
	spellings    []spelling
}

func (x *index) add(t *Town, names ...string) {
	for _, name := range names {
		w := words(name)
		key, loose := exactKey(w), looseKey(w)
		if key == "" || slices.Contains(x.exact[key], t) {
			continue
		}
		x.exact[key] = append(x.exact[key], t)
		if !slices.Contains(x.loose[loose], t) {
			x.loose[loose] = append(x.loose[loose], t)
		}
		x.spellings = append(x.spellings, spelling{t, w, key, lettersOf(key)})
	}
}

// spelt lists the towns of an area that have just that name.
func (x *index) spelt(name []string, in area) []*Town { return within(in, x.exact[exactKey(name)]) }

// named falls back on those whose names differ from it by an article or a spelling.
func (x *index) named(name []string, in area) []*Town {
	if found := x.spelt(name, in); found != nil {
		return found
	}
	return within(in, x.loose[looseKey(name)])
}

func within(in area, towns []*Town) (found []*Town) {
	for _, t := range towns {
		if in.holds(t.Province) {
			found = append(found, t)
		}
	}
	return found
}

var capitalTowns = sync.OnceValue(func() (all []*Town) {
	for i, c := range capitals() {
		all = append(all, &Town{c.Name, i + 1, c.LatitudeDeg, c.LongitudeDeg, c.AltitudeM, true, true})
	}
	return all
})

// everyTown is made at the first name that is not plainly a capital's, so most runs never pay for it.
var everyTown = sync.OnceValue(readTowns)

func readTowns() *index {
	const room = 8000
	x := &index{make(map[string][]*Town, room), make(map[string][]*Town, room), make([]spelling, 0, room)}
	for _, t := range capitalTowns() {
		x.add(t, Capital(t.Province).CityNames()...)
	}
	others := map[string]string{}
	for _, row := range rows(otherNameTable) {
		others[row[0]+row[1]] = row[2]
	}
	isSeparator := func(r rune) bool { return strings.ContainsRune("|/()", r) }
	for _, row := range rows(townTable) {
		t := &Town{Name: row[1], Province: int(number(row[0])), LatitudeDeg: number(row[3]), LongitudeDeg: number(row[4])}
		if row[5] != "" {
			t.AltitudeM, t.HasAltitude = number(row[5]), true
		}
		x.add(t, strings.FieldsFunc(row[1]+"|"+row[2]+"|"+others[row[0]+row[1]], isSeparator)...)
	}
	return x
}

// rows reads an embedded table, none of whose cells is quoted, without its header.
func rows(table string) (all [][]string) {
	for line := range strings.Lines(table) {
		all = append(all, strings.Split(strings.TrimSpace(line), ","))
	}
	return all[1:]
}

func number(cell string) float64 {
	v, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		panic(fmt.Sprintf("embedded table of towns: %v", err))
	}
	return v
}
