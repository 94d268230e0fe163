package demand

// DwellingLitres is what one resident uses in a day, at the reference temperature.
const DwellingLitres = 28

// Litres a day for each person at the reference temperature: DB-HE 2022, Anejo F, equal to HE4 2013, table 4.1.
var uses = []struct {
	key    string
	litres float64
}{
	{"dwelling", DwellingLitres},
	{"hospital", 55},
	{"health_centre", 41},
	{"hotel_5", 69},
	{"hotel_4", 55},
	{"hotel_3", 41},
	{"hotel_2", 34},
	{"campsite", 21},
	{"guest_house", 28},
	{"residence", 41},
	{"prison", 28},
	{"hostel", 24},
	{"changing_rooms", 21},
	{"school_no_showers", 4},
	{"school_showers", 21},
	{"barracks", 28},
	{"factory", 21},
	{"office", 2},
	{"gym", 21},
	{"restaurant", 8},
	{"cafe", 1},
}

// Uses lists the keys of the Spanish table of uses, in its order.
func Uses() []string {
	keys := make([]string, len(uses))
	for i, u := range uses {
		keys[i] = u.key
	}
	return keys
}

// LitresPerPerson is a use's daily demand at the reference temperature, and false if the table lacks it.
func LitresPerPerson(use string) (float64, bool) {
	for _, u := range uses {
		if u.key == use {
			return u.litres, true
		}
	}
	return 0, false
}
