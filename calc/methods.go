package calc

// method is a way of calculating.
type method struct {
	run func(*computation)
	// defaults changes those that differ under this method, and may be nil.
	defaults func(*Project)
	// alwaysPriced is true where the energy saved is worked out even without a price.
	alwaysPriced bool

	// A method that works through the year runs (*computation).yearly with these. A monthly one has monthly,
	// and one without is simulated. inputs checks what it alone needs, and warn says where it was stretched.
	monthly func(p *Project, w *Water, receivedKWhM2Day [12]float64) model
	inputs  func(*computation)
	warn    func(*computation, *System)
	// correlated is true where the monthly model is a fit to simulations, so that one is run beside it.
	correlated bool
}

// methodOf is the table of the methods. It is a function because they refer back to it.
func methodOf(key string) method {
	switch key {
	case MethodBalance:
		return method{run: (*computation).yearly, monthly: balanceModel, inputs: (*computation).balanceInputs, warn: (*computation).warnOfBalance}
	case MethodFChart:
		return method{run: (*computation).yearly, monthly: fChartModel, warn: (*computation).warnOfFChart, correlated: true}
	case MethodHourly:
		return method{run: (*computation).yearly, inputs: (*computation).hourlyInputs}
	case MethodScreening:
		return method{run: (*computation).screen, defaults: screeningDefaults, alwaysPriced: true}
	case MethodFSEC:
		return method{run: (*computation).florida, defaults: floridaDefaults}
	case MethodCollectorDay:
		return method{run: (*computation).collectorDay, defaults: lectureDefaults}
	}
	return method{}
}

func (p *Project) method() method { return methodOf(p.Rules.Method.V) }

// isSimulated reports whether a yearly project is worked hour by hour.
func (p *Project) isSimulated() bool { return p.method().monthly == nil }
