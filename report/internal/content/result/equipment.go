package result

import (
	"math"

	"sunsheet/calc"
)

// Losses is the year's heat that the loop and the backup's tanks lose.
type Losses struct {
	LoopKWh    float64 `json:"loop_kwh"`
	StorageKWh float64 `json:"storage_kwh"`
}

// Equipment is the quantities of a solar system's schedule. A thermosiphon has only its tanks.
type Equipment struct {
	Tanks      float64 `json:"tanks"`
	Rows       float64 `json:"rows,omitempty"`
	Exchangers float64 `json:"exchangers,omitempty"`
	Pumps      float64 `json:"pumps,omitempty"`
	FlowLH     float64 `json:"flow_l_h,omitempty"`
	HeadM      float64 `json:"head_m,omitempty"`
	VesselL    float64 `json:"vessel_l,omitempty"`
	PipeMM     float64 `json:"pipe_mm,omitempty"`
	PipeM      float64 `json:"pipe_m,omitempty"`
	FluidL     float64 `json:"fluid_l,omitempty"`
	LoopM      float64 `json:"loop_m,omitempty"`
}

// EquipmentOf counts what a design needs. It is nil without collectors.
func EquipmentOf(y *calc.Yearly, used *calc.Project) *Equipment {
	p := y.Circuit
	if p == nil {
		return nil
	}
	e := &Equipment{Tanks: max(1, used.Storage.Tanks.V), LoopM: used.Losses.LoopLengthM.V}
	if p.FlowLitresPerHour == 0 {
		return e
	}
	e.addCircuit(p, used)
	if e.Exchangers = e.Tanks; used.Hourly.Layout.V == "dwelling_exchangers" {
		e.Exchangers += y.Water.Dwellings
	}
	return e
}

func (e *Equipment) addCircuit(p *calc.Primary, used *calc.Project) {
	for _, rows := range p.Rows {
		e.Rows += float64(rows)
	}
	e.Pumps, e.FlowLH, e.HeadM = 1, p.FlowLitresPerHour, p.HeadM
	e.PipeMM, e.PipeM = p.Pipe.OuterMM, float64(p.Pipe.Parallel)*used.Circuit.PipeLengthM.V
	e.VesselL, e.FluidL = math.Ceil(p.Vessel.Litres()), math.Ceil(p.Vessel.CircuitL+p.Vessel.ReserveL)
}

func (r *Record) equipment(y *calc.Yearly, used *calc.Project) {
	r.Equipment = EquipmentOf(y, used)
	r.addPool(PoolEquipmentOf(y.Pool, used))
	if !used.Losses.LoopLengthM.IsSet() && !used.Losses.BackupTankLitres.IsSet() {
		return
	}
	r.Losses = &Losses{}
	r.Losses.LoopKWh, r.Losses.StorageKWh = y.Water.Standing.YearKWh()
	if y.Hourly != nil {
		r.Losses.LoopKWh += y.Hourly.Year.LoopLossKWh
	}
}
