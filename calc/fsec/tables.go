package fsec

import "sunsheet/calc/internal/limit"

// Region is a third of Florida. It indexes the tables.
type Region int

// The regions. The worksheet's map numbers them 1 to 3, 4 to 6 and 7 to 9.
const (
	North Region = iota
	Central
	South
)

// ColdF is the cold water of each Region.
func ColdF() [3]float64 { return [3]float64{68, 72, 76} }

// LatitudesDeg is a round latitude for each Region, to tilt collectors at. It is not from the worksheet.
func LatitudesDeg() [3]float64 { return [3]float64{30, 28, 26} }

// System is a kind of solar water heater.
type System int

// The kinds of system. An SRCC system is rated whole, by the Solar Rating and Certification Corporation.
const (
	Direct System = iota
	Indirect
	SRCC
)

// SystemFactors is the penalty of each System.
func SystemFactors() [3]float64 { return [3]float64{1.20, 1.30, 1.00} }

// Usage is the gallons a day for a count of people or of bedrooms, from one, and what each further one adds.
type Usage struct {
	Gallons  []float64
	EachMore float64
}

// ByPeople is the use of a household.
func ByPeople() Usage { return Usage{[]float64{20, 40, 55, 70, 85, 100}, 15} }

// ByBedrooms is the use of a home whose household is not known.
func ByBedrooms() Usage { return Usage{[]float64{30, 50, 70, 90, 110}, 20} }

// For is the gallons a day of a count, and zero for none.
func (u Usage) For(count int) float64 {
	if count < 1 {
		return 0
	}
	listed := min(count, len(u.Gallons))
	return u.Gallons[listed-1] + u.EachMore*float64(count-listed)
}

// Tank is the least tank for a daily use of up to so many gallons.
type Tank struct{ UpToGallons, Gallons float64 }

// Tanks was pieced together from a damaged scan.
func Tanks() []Tank {
	return []Tank{{20, 20}, {30, 30}, {40, 40}, {55, 52}, {85, 80}, {100, 100}, {110, 120}}
}

// tankFor is the least tank for a daily use, and its row of Tanks. Beyond
// the table it holds a day's use, and is never smaller than the table's last.
func tankFor(gallons float64) (tankGallons float64, row int) {
	tanks := Tanks()
	for i, t := range tanks {
		if limit.AtLeast(t.UpToGallons, gallons) {
			return t.Gallons, i
		}
	}
	last := len(tanks) - 1
	return max(gallons, tanks[last].Gallons), last
}

// Insulation is the standby factor of tanks from one R-value to another.
type Insulation struct{ FromR, ToR, Factor float64 }

// Insulations lists the two kinds of tank that the worksheet knows.
func Insulations() [2]Insulation { return [2]Insulation{{8, 9, 1.20}, {16, 17, 1.12}} }

// Standby is the factor for a tank's heat loss, linear between the two Insulations.
// Outside them it is the nearer one's, and inTable is false.
func Standby(r float64) (factor float64, inTable bool) {
	thin, thick := Insulations()[0], Insulations()[1]
	along := min(1, max(0, (r-thin.ToR)/(thick.FromR-thin.ToR)))
	return thin.Factor + along*(thick.Factor-thin.Factor), limit.AtLeast(r, thin.FromR) && limit.AtLeast(thick.ToR, r)
}

// TiltBand is the penalty in each Region for tilts up to and including UpToDeg. Pitch is a roof of the band, in 12.
type TiltBand struct {
	UpToDeg, Pitch float64
	Factors        [3]float64
}

// The one tilt factor that is not as the scan has it. It reads 1.03 there, in a
// row that repeats part of the row above, and 1.01 fits its neighbours.
const (
	MendedBand   = 4
	MendedRegion = South
)

// TiltBands lists the bands from the flattest.
func TiltBands() []TiltBand {
	return []TiltBand{
		{3, 0, [3]float64{1.25, 1.22, 1.19}},
		{7, 1, [3]float64{1.15, 1.14, 1.12}},
		{12, 2, [3]float64{1.09, 1.08, 1.06}},
		{16, 3, [3]float64{1.05, 1.04, 1.03}},
		{20, 4, [3]float64{1.02, 1.01, 1.01}},
		{25, 5, [3]float64{1.00, 1.00, 1.00}},
		{30, 6, [3]float64{1.00, 1.00, 1.00}},
		{37, 8, [3]float64{1.01, 1.01, 1.02}},
		{43, 10, [3]float64{1.04, 1.05, 1.06}},
		{SteepestDeg, 12, [3]float64{1.08, 1.10, 1.12}},
	}
}

// SteepestDeg is where TiltBands ends.
const SteepestDeg = 50

// TiltBandOf finds a tilt's row of TiltBands, and is false beyond the last.
func TiltBandOf(tiltDeg float64) (int, bool) {
	for i, b := range TiltBands() {
		if limit.AtLeast(b.UpToDeg, tiltDeg) {
			return i, true
		}
	}
	return 0, false
}

// Facing is the penalty for collectors turned less than BelowDeg from south, to either side.
type Facing struct{ BelowDeg, Factor float64 }

// Facings lists south, south-east or south-west, and east or west. Each ends
// halfway to the next point of the compass, so that a tie takes the greater penalty.
func Facings() []Facing { return []Facing{{22.5, 1.00}, {67.5, 1.15}, {112.5, 1.40}} }

// facingOf finds an azimuth's row of Facings, and is false for a roof that faces north, north-east or north-west.
func facingOf(azimuthDeg float64) (int, bool) {
	for i, f := range Facings() {
		if limit.Above(f.BelowDeg, max(azimuthDeg, -azimuthDeg)) {
			return i, true
		}
	}
	return 0, false
}
