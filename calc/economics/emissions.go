package economics

// ElectricalSystem is one of Spain's grids, each of which has its own mix of power stations.
type ElectricalSystem string

// The electrical systems.
const (
	Mainland     ElectricalSystem = "mainland"
	Balearics    ElectricalSystem = "balearics"
	Canaries     ElectricalSystem = "canaries"
	CeutaMelilla ElectricalSystem = "ceuta_melilla"
)

// The factors of RITE's recognised document of 2014, in kg of CO₂ for each kWh of final energy.
var (
	gridKgPerKWh = map[ElectricalSystem]float64{Mainland: 0.331, Balearics: 0.932, Canaries: 0.776, CeutaMelilla: 0.721}
	fuelKgPerKWh = map[string]float64{"gas": 0.252, "oil": 0.311, "propane": 0.254, "biomass": 0.018}
)

// CO2KgPerKWh is Spain's emission factor for what a kind of backup uses. It is false for a kind that names no fuel.
func (s ElectricalSystem) CO2KgPerKWh(backup string) (float64, bool) {
	grid, known := gridKgPerKWh[s]
	if !known || backup == "electric" || backup == "heat_pump" {
		return grid, known
	}
	fuel, known := fuelKgPerKWh[backup]
	return fuel, known
}
