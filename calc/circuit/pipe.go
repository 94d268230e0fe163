package circuit

import "math"

// The limits on the primary pipe.
const (
	maxVelocityMS = 2
	maxLossMMPerM = 40 // of water
)

// The constants of the Darcy–Weisbach equation with Blasius' friction factor, for water at 45 °C.
const (
	blasius      = 0.3164
	viscosityM2S = 6.0e-7
	gravityMS2   = 9.81
)

// Pipe is a copper pipe carrying its part of the flow.
type Pipe struct {
	OuterMM, InnerMM float64
	// Parallel is how many circuits share the flow: more than one when the largest size is too small.
	Parallel   int
	VelocityMS float64
	LossMMPerM float64
}

// Usual copper sizes, as outer diameter and wall in millimetres.
var copperMM = [][2]float64{
	{12, 1}, {15, 1}, {18, 1}, {22, 1}, {28, 1}, {35, 1}, {42, 1}, {54, 1.5}, {64, 2}, {76.1, 2}, {88.9, 2}, {108, 2.5},
}

// SmallestPipe is the smallest stock size that carries a positive flow within both limits.
func SmallestPipe(litresPerHour float64) Pipe {
	largest := carry(copperMM[len(copperMM)-1], litresPerHour, 1)
	for parallel := max(1, int(largest.VelocityMS/maxVelocityMS)); ; parallel++ {
		for _, size := range copperMM {
			if p := carry(size, litresPerHour, parallel); p.VelocityMS < maxVelocityMS && p.LossMMPerM <= maxLossMMPerM {
				return p
			}
		}
	}
}

func carry(size [2]float64, litresPerHour float64, parallel int) Pipe {
	p := Pipe{OuterMM: size[0], InnerMM: size[0] - 2*size[1], Parallel: parallel}
	p.VelocityMS = litresPerHour / float64(parallel) / 3600 / p.LitresPerM()
	boreM := p.InnerMM / 1000
	friction := blasius * math.Pow(p.VelocityMS*boreM/viscosityM2S, -0.25)
	p.LossMMPerM = 1000 * friction * p.VelocityMS * p.VelocityMS / (2 * gravityMS2 * boreM)
	return p
}

// LitresPerM is what a metre of one pipe holds.
func (p Pipe) LitresPerM() float64 { return math.Pi * p.InnerMM * p.InnerMM / 4000 }
