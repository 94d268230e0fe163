package cte

import "sunsheet/calc/internal/limit"

// The powers that the Reglamento de Instalaciones Térmicas en los Edificios (RITE) goes by.
const (
	MemoriaFromKW   = 5   // article 15
	ProyectoAboveKW = 70  // article 15
	SolarKWPerM2    = 0.7 // article 15, where there is no backup
	MeterAboveKW    = 14  // IT 1.2.4.4
)

// LegionellaC is what the final tank must hold, except in buildings of dwellings only (RD 487/2022, annex III).
const LegionellaC = 60

// Filing is the document that RITE asks for.
type Filing uint8

// The filings.
const (
	NoFiling Filing = iota
	MemoriaTecnica
	Proyecto
)

// FilingFor is the document that an installation of this power needs.
func FilingFor(powerKW float64) Filing {
	switch {
	case limit.Above(powerKW, ProyectoAboveKW):
		return Proyecto
	case limit.AtLeast(powerKW, MemoriaFromKW):
		return MemoriaTecnica
	}
	return NoFiling
}

// Metered reports whether a field's solar heat has to be metered.
func Metered(areaM2 float64) bool { return limit.Above(SolarKWPerM2*areaM2, MeterAboveKW) }

// The temperatures between which RITE holds a pool's water.
const (
	PoolLeastC = 24
	PoolMostC  = 30
)
