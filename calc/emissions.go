package calc

// co2KgPerKWh is the emission factor of what a kind of backup uses in a Spanish province, from RITE's
// recognised document of 2014. It is false outside Spain, and for a kind that names no fuel.
func (at *location) co2KgPerKWh(backup string) (float64, bool) {
	if backup == "electric" || backup == "heat_pump" {
		return gridKgPerKWh(at.province), at.province != 0
	}
	factor, known := map[string]float64{"gas": 0.252, "oil": 0.311, "propane": 0.254, "biomass": 0.018}[backup]
	return factor, known && at.inSpain
}

// gridKgPerKWh goes by the province's electrical system, since each has its own power stations.
func gridKgPerKWh(province int) float64 {
	const balearics, lasPalmas, tenerife, ceuta, melilla = 7, 35, 38, 51, 52
	switch province {
	case balearics:
		return 0.932
	case lasPalmas, tenerife:
		return 0.776
	case ceuta, melilla:
		return 0.721
	}
	return 0.331
}
