package main

import (
	"fmt"
	"math/rand/v2"
)

// portfolio is a CSV file of invented buildings, each of which is sized and priced from built-in climate.
func portfolio(method string, buildings int) []byte {
	cities := []string{"Madrid", "Sevilla", "Bilbao", "Valencia", "Burgos", "Girona", "Las Palmas", "A Coruña", "Zaragoza", "Granada"}
	uses := []string{"", "", "hotel_3", "gym", "residence"}
	random := rand.New(rand.NewPCG(1, 1))
	text := []byte("id,name,method,city,dwellings_2,dwellings_3,use,occupants," +
		"collector_area,optical_efficiency,loss_a1,tilt,azimuth,energy_price,cost_per_m2\n")
	for i := range buildings {
		use, occupants := uses[random.IntN(len(uses))], 0
		if use != "" {
			occupants = 20 + random.IntN(100)
		}
		text = fmt.Appendf(text, "B%05d,Invented building %d,%s,%s,%d,%d,%s,%d,2.3,0.%d,3.%d,%d,%d,0.11,620\n",
			i+1, i+1, method, cities[random.IntN(len(cities))], 2+random.IntN(30), random.IntN(30), use, occupants,
			72+random.IntN(9), random.IntN(10), 30+random.IntN(21), random.IntN(61)-30)
	}
	return text
}
