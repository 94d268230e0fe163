package screening

// KgPerGallon is the mass of a US gallon of water, as the lecture rounds it.
const KgPerGallon = 3.785

// Rate is the hot water that one person, bed, unit or meal of a use draws in a day.
// The lecture gives it either in gallons or in litres, and the other is zero.
type Rate struct {
	Use             string
	Gallons, Litres float64
}

// Kg is the rate as a mass of water.
func (r Rate) Kg() float64 { return r.Gallons*KgPerGallon + r.Litres }

// Rates lists the lecture's two tables: buildings in gallons, then a family of four in litres a person.
func Rates() []Rate {
	return []Rate{
		{Use: "dormitory", Gallons: 13},
		{Use: "motel", Gallons: 15},
		{Use: "hospital", Gallons: 18},
		{Use: "office", Gallons: 1},
		{Use: "food_service", Gallons: 2.4},
		{Use: "residence", Gallons: 40},
		{Use: "school", Gallons: 1.8},
		{Use: "family_low", Litres: 26},
		{Use: "family_medium", Litres: 40},
		{Use: "family_high", Litres: 54},
		{Use: "family_low_max", Litres: 66},
		{Use: "family_medium_max", Litres: 85},
		{Use: "family_high_max", Litres: 104},
	}
}

// Uses lists the keys of Rates, in its order.
func Uses() []string {
	var keys []string
	for _, r := range Rates() {
		keys = append(keys, r.Use)
	}
	return keys
}

// RateOf finds a use's rate, and is false if the tables lack it.
func RateOf(use string) (Rate, bool) {
	for _, r := range Rates() {
		if r.Use == use {
			return r, true
		}
	}
	return Rate{}, false
}

// UsualEfficiency is the range of efficiency that the lecture gives for a kind of water heater.
// It is false for a kind that the lecture leaves out.
func UsualEfficiency(backup string) (low, high float64, ok bool) {
	switch backup {
	case "gas":
		return 0.43, 0.86, true
	case "electric":
		return 0.77, 0.97, true
	case "propane":
		return 0.42, 0.86, true
	case "oil":
		return 0.51, 0.66, true
	}
	return 0, 0, false
}
