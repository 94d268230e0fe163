package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A kind invents the inputs of a building, as "key=value" with spaces between.
type kind func(between func(low, high int) int) string

// plain is a block of flats, sometimes with another use.
func plain(between func(int, int) int) string {
	inputs := fmt.Sprintf("dwellings_2=%d dwellings_3=%d tilt=%d azimuth=%d", between(2, 31), between(0, 29), between(30, 50), between(-30, 30))
	if use := []string{"", "", "hotel_3", "gym", "residence"}[between(0, 4)]; use != "" {
		inputs += fmt.Sprintf(" use=%s occupants=%d", use, between(20, 119))
	}
	return inputs
}

func hourly(between func(int, int) int) string { return plain(between) + " method=hourly" }

// mixed has each sort of system that an office designs.
var mixed = []kind{
	plain,
	hourly,
	func(between func(int, int) int) string {
		return fmt.Sprintf("layout=thermosiphon bedrooms=%d collectors=2 storage_litres=300 tilt=40 "+
			"backup=electric backup_kw=1.5 backup_tank_litres=80", between(2, 5))
	},
	func(between func(int, int) int) string {
		return fmt.Sprintf("layout=dwelling_exchangers dwellings_2=%d dwellings_3=%d loop_length=%d tilt=45 backup=gas",
			between(8, 24), between(8, 24), between(80, 200))
	},
	func(between func(int, int) int) string {
		return fmt.Sprintf("layout=dwelling_tanks dwellings_3=%d loop_length=%d tilt=45 backup=electric", between(8, 24), between(40, 120))
	},
	func(between func(int, int) int) string { // two planes of roof, and a building that shades them
		return fmt.Sprintf("use=changing_rooms occupants=%d mounting=superposed tilt=15 azimuth=-80 max_collectors=18 "+
			"tilt_2=15 azimuth_2=100 max_collectors_2=24 obstacle_height=%d obstacle_distance=26 obstacle_width=30 obstacle_azimuth=0 "+
			"backup=gas backup_kw=60", between(100, 150), between(10, 18))
	},
	func(between func(int, int) int) string {
		return fmt.Sprintf("use=hotel_3 occupants=%d use_2=restaurant occupants_2=%d loop_length=%d tilt=40 backup=heat_pump scop=3.1",
			between(40, 200), between(30, 120), between(60, 200))
	},
	func(between func(int, int) int) string {
		return fmt.Sprintf("use=hotel_4 occupants=%d backup_tank_litres=3000 tank_class=B tilt=35 backup=gas pool_area=%d pool_temperature=28",
			between(100, 220), between(40, 80))
	},
}

// portfolio is a CSV file of invented buildings, of each kind in turn. Each is priced, and takes its climate from its town.
func portfolio(buildings int, kinds ...kind) []byte {
	cities := []string{"Madrid", "Sevilla", "Bilbao", "Valencia", "Burgos", "Girona", "Las Palmas", "A Coruña", "Zaragoza", "Granada"}
	random := rand.New(rand.NewPCG(1, 1))
	between := func(low, high int) int { return low + random.IntN(high-low+1) }
	keys := []string{"id", "name", "city"}
	rows := make([]map[string]string, buildings)
	for i := range rows {
		rows[i] = map[string]string{
			"id": fmt.Sprintf("B%05d", i+1), "name": fmt.Sprintf("Invented building %d", i+1), "city": cities[random.IntN(len(cities))],
		}
		inputs := fmt.Sprintf("%s collector_area=2.3 optical_efficiency=0.%d loss_a1=3.%d energy_price=0.11 cost_per_m2=620",
			kinds[i%len(kinds)](between), between(72, 80), between(0, 9))
		for input := range strings.FieldsSeq(inputs) {
			key, value, _ := strings.Cut(input, "=")
			if rows[i][key] = value; !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	}
	text := fmt.Appendln(nil, strings.Join(keys, ","))
	for _, row := range rows {
		cells := make([]string, len(keys))
		for i, key := range keys {
			cells[i] = row[key]
		}
		text = fmt.Appendln(text, strings.Join(cells, ","))
	}
	return text
}
