package demand

import (
	"testing"

	"sunsheet/calc/internal/reference"
)

func TestCentralisationOnEachSideOfEachStep(t *testing.T) {
	for dwellings, want := range map[float64]float64{
		1: 1, 3: 1, 4: 0.95, 10: 0.95, 11: 0.9, 20: 0.9, 21: 0.85, 50: 0.85, 51: 0.8, 75: 0.8, 76: 0.75, 100: 0.75, 101: 0.7,
	} {
		reference.Near(t, "the factor", Centralisation(dwellings), want, 0)
	}
}

func TestRestatingKeepsTheHeat(t *testing.T) {
	at60 := Draw{LitresPerDay: 100, HotC: 60, MainsC: 12, Days: 30, KWhPerLitreK: WaterKWhPerLitreK, InUse: 0.5, Losses: 0.1}
	at45 := at60
	at45.LitresPerDay, at45.HotC = Restate(100, 60, 45, 12), 45
	reference.Near(t, "the heat at 60 °C", at60.KWh(), 92.1096, 1e-9)
	reference.Near(t, "the heat at 45 °C", at45.KWh(), at60.KWh(), 1e-9)
}
