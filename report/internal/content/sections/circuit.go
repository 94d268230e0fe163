package sections

import (
	"sunsheet/calc/circuit"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// circuit is the chapter on the first sizing of the primary circuit.
func (y *yearly) circuit(r *results) document.Section {
	c := y.chapter("circuit.title", "circuit.sheet")
	if !y.isPumped() {
		c.Title = y.t("layout.chapter")
		c.addPrinted(y.diagram(&r.basis))
		c.add(document.Paragraph{Text: y.t("layout.no_circuit")})
		y.frostAndRows(c)
		return c.Section
	}
	p := y.Circuit
	flow := y.result("flow", "q", unit.LitrePerHour, 0, f.Mul(f.Const(circuit.FlowLitresPerHourM2), r.area), p.FlowLitresPerHour)
	sized := func(id, symbol string, u unit.Unit, decimals int, value float64) *f.Var {
		v := y.result(id, symbol, u, decimals, nil, value)
		v.Source = y.t("origin.sized")
		return v
	}
	outer, bore := sized("pipe_outer", "", unit.Millimetre, f.AsGiven, p.Pipe.OuterMM), sized("pipe_bore", "d_{i}", unit.Millimetre, f.AsGiven, p.Pipe.InnerMM)
	parallel := sized("pipe_parallel", "n_{p}", unit.None, 0, float64(p.Pipe.Parallel))
	friction := sized("pipe_loss", "j", "mm/m", 1, p.Pipe.LossMMPerM)
	pipe := []*f.Var{outer, bore, sized("pipe_velocity", "", unit.MetrePerSec, 2, p.Pipe.VelocityMS), friction}

	c.addPrinted(y.diagram(&r.basis))
	c.add(document.Paragraph{Text: y.t("circuit.intro")})
	c.add(document.Heading{Text: y.t("circuit.flow")}, document.Step{Var: flow})
	c.add(document.Paragraph{Text: y.t("circuit.pipe_text", unit.MetrePerSec.Of(2), unit.Millimetre.Of(40), unit.Celsius.Of(45))})
	c.addToWorkbook(document.Paragraph{Text: y.t("circuit.pipe_fixed"), Small: true})
	c.add(document.Facts{Vars: pipe})
	c.addIf(p.Pipe.Parallel > 1, document.Facts{Vars: []*f.Var{parallel}})
	c.add(
		y.pumpHead(friction),
		document.Step{Var: y.result("exchanger_kw", "P_{x}", unit.KW, 1, f.Mul(f.Const(circuit.ExchangerKWPerM2), r.area), p.ExchangerKW)},
		document.Step{Var: y.result("coil_m2", "S_{x}", unit.SquareMetre, 2, f.Mul(f.Const(circuit.CoilM2PerM2), r.area), p.CoilM2)},
	)
	y.vessel(c, bore, parallel)
	y.frostAndRows(c)
	return c.Section
}

func (y *yearly) pumpHead(friction *f.Var) document.Step {
	run := f.Expr(y.input(schema.PipeLength))
	if y.Circuit.LoopL > 0 {
		run = f.Add(run, y.input(schema.LoopLength))
	}
	inPipes := f.Mul(f.Const(circuit.FittingsFactor), f.Const(circuit.GlycolFactor), f.Div(f.Mul(friction, run), f.Const(1000)))
	return document.Step{
		Var:  y.result("pump_head", "H", unit.Metre, 1, f.Add(inPipes, f.Const(circuit.EquipmentHeadM)), y.Circuit.HeadM),
		Note: y.t("circuit.head_note", unit.Metre.Of(circuit.EquipmentHeadM)),
	}
}

func (y *yearly) vessel(c *chapter, bore, parallel *f.Var) {
	v := y.Circuit.Vessel
	content, low, high := y.input(schema.CollectorLitres), y.input(schema.PressureMin), y.input(schema.PressureMax)
	content.Formula = y.input(schema.CollectorArea)
	vapour := y.result("vapour_litres", "V_{v}", unit.Litre, 1, f.Mul(y.collectorCount(), content), v.VapourL)
	inPipes := f.Mul(f.Optional(parallel), y.input(schema.PipeLength), f.Div(f.Mul(f.Pi, f.Pow(bore, f.Const(2))), f.Const(4000)))
	if y.Circuit.LoopL > 0 {
		loopBore := f.Sub(y.input(schema.LoopDiameter), f.Const(2*circuit.LoopWallMM))
		inPipes = f.Add(inPipes, f.Mul(y.input(schema.LoopLength), f.Div(f.Mul(f.Pi, f.Pow(loopBore, f.Const(2))), f.Const(4000))))
	}
	whole := y.result("circuit_litres", "V_{t}", unit.Litre, 1, f.Add(vapour, inPipes), v.CircuitL)
	factor := y.result("pressure_factor", "C_{p}", unit.None, 3,
		f.Max(f.Const(circuit.MinPressureFactor), f.Div(f.Add(high, one), f.Sub(high, low))), v.PressureFactor())
	litres := y.result("vessel_litres", "V_{e}", unit.Litre, 1,
		f.Mul(f.Add(f.Mul(f.Const(circuit.Expansion), whole), vapour, f.Const(v.ReserveL)), factor), v.Litres())
	c.add(
		document.Heading{Text: y.t("circuit.vessel")},
		document.Facts{Vars: y.present(schema.CollectorLitres, schema.PipeLength, schema.PressureMin, schema.PressureMax)},
		document.Step{Var: vapour}, document.Step{Var: whole}, document.Step{Var: factor},
		document.Step{Var: litres, Note: y.t("circuit.vessel_note")},
	)
}

func (y *yearly) frostAndRows(c *chapter) {
	p := y.Circuit
	heading := "circuit.frost_only"
	if y.used.Collectors.LengthM.IsSet() {
		heading = "circuit.frost"
	}
	c.add(document.Heading{Text: y.t(heading)})
	if p.FrostC.IsSet() {
		c.add(document.Step{Var: y.result("frost_c", "T_{f}", unit.Celsius, f.AsGiven, f.Sub(y.input(schema.RecordMinimum), f.Const(circuit.FrostMarginK)), p.FrostC.V)})
	} else {
		c.add(document.Paragraph{Text: y.t("circuit.frost_unknown", unit.Kelvin.Of(circuit.FrostMarginK))})
	}
	switch {
	case p.RowGapM.IsSet():
		gap := f.Div(f.Mul(y.input(schema.CollectorLength), f.Sin(y.steepestTilt())), f.Tan(f.Sub(f.Const(circuit.WinterSunDeg), f.Abs(y.input(schema.Latitude)))))
		c.add(document.Step{Var: y.result("row_gap", "g", unit.Metre, 2, gap, p.RowGapM.V), Note: y.t("circuit.rows_note")})
	case y.used.Collectors.LengthM.IsSet():
		c.add(document.Paragraph{Text: y.t("circuit.rows_none")})
	}
}
