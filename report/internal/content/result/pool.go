package result

import "sunsheet/calc"

// Pool is a covered pool, which is judged apart. Its collectors are not among the Record's.
type Pool struct {
	DemandKWh         float64  `json:"demand_kwh"`
	SolarKWh          float64  `json:"solar_kwh"`
	RenewableFraction float64  `json:"renewable_fraction"`
	RequiredFraction  *float64 `json:"required_fraction,omitempty"`
	Collectors        float64  `json:"collectors"`
	AreaM2            float64  `json:"area_m2"`
	// NeededCollectors is the fewest with which it complies.
	NeededCollectors *float64 `json:"needed_collectors,omitempty"`
}

// PoolEquipmentOf counts what a pool's own field needs. It is nil without collectors.
func PoolEquipmentOf(d *calc.PoolDesign, used *calc.Project) *Equipment {
	if d == nil || d.Circuit == nil {
		return nil
	}
	e := &Equipment{Exchangers: 1}
	e.addCircuit(d.Circuit, used)
	return e
}

// addPool adds a pool's quantities to those of the hot water. The flow, the head and the pipe's size stay the hot water's.
func (r *Record) addPool(pool *Equipment) {
	if pool == nil {
		return
	}
	if r.Equipment == nil {
		r.Equipment = &Equipment{}
	}
	e := r.Equipment
	e.Rows, e.Exchangers, e.Pumps = e.Rows+pool.Rows, e.Exchangers+pool.Exchangers, e.Pumps+pool.Pumps
	e.VesselL, e.PipeM, e.FluidL = e.VesselL+pool.VesselL, e.PipeM+pool.PipeM, e.FluidL+pool.FluidL
}

func poolOf(d *calc.PoolDesign) *Pool {
	if d == nil {
		return nil
	}
	return &Pool{
		DemandKWh: d.DemandKWh, SolarKWh: d.SolarKWh, RenewableFraction: d.RenewableFraction, RequiredFraction: ifAny(d.RequiredFraction),
		Collectors: float64(d.Collectors), AreaM2: d.AreaM2, NeededCollectors: ifSet(d.Needed),
	}
}
