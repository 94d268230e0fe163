package fchart

import (
	"math/rand/v2"
	"testing"
)

// Far outside the fitted range too, a design that is worse in one respect never gets a greater share.
func TestWorseDesignsAreNeverRewarded(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	for range 20000 {
		s := System{AreaM2: between(1, 60), OpticalEfficiency: between(0.3, 0.85), LossA1: between(0.5, 12), IncidenceFactor: 0.96, ExchangerFactor: 0.95, WaterC: 60}
		s.StorageL = s.AreaM2 * between(5, 600)
		m := Month{Days: 30, DemandKWh: between(50, 3000), TiltedKWhM2Day: between(0, 7), AmbientC: between(-15, 30), MainsC: between(4, 22)}
		share := s.Share(m).F
		lossy, cramped, dull, dark := s, s, s, m
		lossy.LossA1 *= 1.2
		cramped.StorageL *= 0.8
		dull.OpticalEfficiency *= 0.8
		dark.TiltedKWhM2Day = 0
		if max(lossy.Share(m).F, cramped.Share(m).F, dull.Share(m).F) > share+1e-12 || s.Share(dark).F != 0 || share < 0 {
			t.Fatalf("%+v in %+v gives %g", s, m, share)
		}
	}
}
