package climate

import "math"

// LikelyZoneH is how far standard time is ahead of UTC at a place whose weather does not say: that of
// the nearest meridian, but for the parts of western Europe that keep the time of a meridian further east.
func LikelyZoneH(latitudeDeg, longitudeDeg float64) float64 {
	within := func(south, north, west, east float64) bool {
		return latitudeDeg >= south && latitudeDeg <= north && longitudeDeg >= west && longitudeDeg <= east
	}
	switch {
	case within(36.9, 41.9, -9.6, -7.1), within(27.5, 33.2, -18.3, -13.3), within(51.3, 55.5, -10.7, -7): // Portugal, the Canaries and Madeira, Ireland
		return 0
	case within(35.2, 49.8, -9.4, 7.5), within(49.8, 54, 1.8, 7.5), within(57.9, 64, 4.5, 7.5): // Spain and France, the Low Countries, Norway
		return 1
	}
	return math.Round(longitudeDeg / 15)
}
