package calc

import "sunsheet/calc/economics"

// Economics is what the solar heat is worth. A figure is blank where its prices were not given.
type Economics struct {
	// SavedKWh is the fuel or electricity that the backup does not use in a year.
	SavedKWh           float64
	Cost, AnnualSaving Number
	// SIR is the savings-to-investment ratio.
	SIR Number
	// PaybackYears is also blank for a system that never pays back.
	PaybackYears Number
	CO2Kg        Number // a year
}

func (m *Money) hasCost() bool { return m.InstalledCost.IsSet() || m.CostPerM2.IsSet() }

// wantsEconomics is true of any project with a price or an emission factor.
func (p *Project) wantsEconomics() bool {
	m := &p.Money
	return m.hasCost() || m.PricePerKWh.IsSet() || m.CO2KgPerKWh.IsSet() || p.method().alwaysPriced
}

// moneyInputs fills the blanks that the given prices need.
func (c *computation) moneyInputs() {
	m, b := &c.Used.Money, &c.Used.Backup
	c.choice("backup", b.Kind, "gas", "electric", "oil", "propane", "heat_pump", "thermal_heat_pump", "biomass", "district")
	// Without its SCOP, what a heat pump uses is not known.
	if factor, ok := c.location.co2KgPerKWh(b.Kind.V); ok && (b.Kind.V != "heat_pump" || b.SCOP.IsSet()) {
		m.CO2KgPerKWh.fill(factor, BuiltIn)
	}
	if !c.Used.wantsEconomics() {
		return
	}
	if c.location.inSpain && (m.hasCost() || m.PricePerKWh.IsSet()) {
		m.Currency.fill("€", Assumed)
	}
	if b.Kind.V == "thermal_heat_pump" && b.SCOP.IsSet() {
		b.Efficiency.fill(b.SCOP.V, Derived)
	}
	if b.Kind.V != "heat_pump" {
		b.Efficiency.assume(c.defaults.Backup.Efficiency)
	} else if !b.SCOP.IsSet() && !c.reported("no_scop") {
		c.fail(Problem{Code: "no_scop", Field: "scop"})
	}
	if m.hasCost() && m.PricePerKWh.IsSet() && !m.PresentWorthFactor.IsSet() {
		m.Years.assume(c.defaults.Money.Years)
		m.DiscountPercent.assume(c.defaults.Money.DiscountPercent)
		m.PresentWorthFactor.fill(economics.PresentWorthFactor(m.Years.V, m.DiscountPercent.V/100), Derived)
	}
}

// economics prices a year's solar heat, from any method.
func (c *computation) economics(solarKWh, areaM2 float64) {
	m, b := &c.Used.Money, &c.Used.Backup
	if !c.Used.wantsEconomics() {
		return
	}
	e := &Economics{SavedKWh: solarKWh / b.Efficiency.V}
	if b.Kind.V == "heat_pump" {
		e.SavedKWh = solarKWh / b.SCOP.V
	}
	if m.hasCost() {
		m.InstalledCost.fill(areaM2*m.CostPerM2.V, Derived)
		e.Cost = m.InstalledCost
	}
	if m.PricePerKWh.IsSet() {
		e.AnnualSaving.fill(e.SavedKWh*m.PricePerKWh.V, Derived)
	}
	if m.CO2KgPerKWh.IsSet() {
		e.CO2Kg.fill(e.SavedKWh*m.CO2KgPerKWh.V, Derived)
	}
	if e.Cost.IsSet() && e.AnnualSaving.IsSet() {
		investment := economics.Investment{Cost: e.Cost.V, AnnualSaving: e.AnnualSaving.V, PresentWorthFactor: m.PresentWorthFactor.V}
		if sir, ok := investment.SIR(); ok {
			e.SIR.fill(sir, Derived)
		}
		if years, ok := investment.PaybackYears(); ok {
			e.PaybackYears.fill(years, Derived)
		}
	}
	c.finite(e.SavedKWh, e.Cost.V, e.AnnualSaving.V, e.SIR.V, e.PaybackYears.V, e.CO2Kg.V)
	c.Economics = e
}
