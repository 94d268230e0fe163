// Package balance is the monthly heat balance of a collector field, after P. Castro Alonso's
// solar thermal project: what the absorbers gain, less what they lose at an assumed temperature.
package balance

// The method's own constants. Closer ones, such as 273.15, would not reproduce its published table.
const (
	KelvinAtZero    = 273
	KWhPerJoule     = 2.78e-7
	StefanBoltzmann = 5.67e-8 // W/m²·K⁴
	SecondsPerDay   = 86400
)

// Field is all the collectors together.
type Field struct {
	AreaM2            float64
	OpticalEfficiency float64
	LossWm2K          float64
	Emissivity        float64
}

// Month is the conditions that the field works in.
type Month struct {
	Days                float64
	TiltedKWhM2Day      float64
	AmbientC, AbsorberC float64
}

// Result is a month's balance.
type Result struct {
	GainKWh, ConvectionKWh, RadiationKWh float64
	// ProducedKWh is the gain less both losses, never below zero, and never above the gain: heat from the air is not solar.
	ProducedKWh float64
}

// Balance works out one month:
//
//	gain       = η · H · A · N
//	convection = U · (Tabs − Tamb) · A · t
//	radiation  = ε · σ · (Tabs⁴ − Tamb⁴) · A · t
func (f Field) Balance(m Month) Result {
	kwhPerWm2 := f.AreaM2 * SecondsPerDay * m.Days * KWhPerJoule
	r := Result{
		GainKWh:       f.OpticalEfficiency * m.TiltedKWhM2Day * f.AreaM2 * m.Days,
		ConvectionKWh: f.LossWm2K * (m.AbsorberC - m.AmbientC) * kwhPerWm2,
		RadiationKWh:  f.Emissivity * StefanBoltzmann * (kelvinToTheFourth(m.AbsorberC) - kelvinToTheFourth(m.AmbientC)) * kwhPerWm2,
	}
	r.ProducedKWh = max(0, min(r.GainKWh, r.GainKWh-r.ConvectionKWh-r.RadiationKWh))
	return r
}

func kelvinToTheFourth(celsius float64) float64 {
	k := celsius + KelvinAtZero
	return k * k * k * k
}
