package hourly

const (
	// sunnySteps divides an hour in which the pump may run into half hours.
	// Steps of one minute would move a year's share by about half a point.
	sunnySteps = 2
	// mostSteps bounds the work for a tank far smaller than an hour's draw.
	// What such a tank cannot pass in that many steps goes to the heater cold.
	mostSteps = 120
	// stepsPerLayer is how many steps a draw takes to replace one layer.
	stepsPerLayer = 4
)

// layers is the temperatures of three equal layers of water, in °C.
type layers struct{ top, middle, bottom float64 }

func (l layers) sum() float64 { return l.top + l.middle + l.bottom }

// settled lets warmer water rise: a layer mixes with any colder one above it.
func (l layers) settled() layers {
	switch {
	case l.bottom > l.middle:
		l.bottom = (l.bottom + l.middle) / 2
		l.middle = l.bottom
		if l.middle <= l.top {
			return l
		}
	case l.middle > l.top:
		l.top = (l.top + l.middle) / 2
		l.middle = l.top
		if l.bottom <= l.middle {
			return l
		}
	default:
		return l
	}
	mean := l.sum() * (1.0 / 3)
	return layers{mean, mean, mean}
}

// layeredTank is the solar storage of every layout but SingleTank. The collectors heat the bottom layer, as a coil
// does; mains water enters there too, and the draw leaves from the top.
type layeredTank struct {
	plant
	water                  layers
	layerKWhPerK           float64
	layersPerLitre         float64
	kPerKWh                float64 // in one layer
	endCooling, midCooling float64
	outdoors               bool
	// effectiveness is that of the exchangers that the draw passes, or 1. loopCooling is what their loop takes from a layer.
	effectiveness, loopCooling float64
	// primaryKWPerK is the loss of a loop that the pump runs through.
	primaryKWPerK float64
}

func newLayeredTank(p plant, s System, startC float64) *layeredTank {
	layerKWhPerK, tanks := s.StorageL/3*p.kWhPerLitreK, max(1, s.Tanks)
	side, end := surfaceM2(s.StorageL / tanks)
	t := &layeredTank{
		plant:          p,
		water:          layers{startC, startC, startC},
		layerKWhPerK:   layerKWhPerK,
		layersPerLitre: 3 / s.StorageL,
		kPerKWh:        1 / layerKWhPerK,
		endCooling:     coolingShare(s.TankLossU, tanks*(side/3+end), layerKWhPerK),
		midCooling:     coolingShare(s.TankLossU, tanks*side/3, layerKWhPerK),
		outdoors:       s.Layout == Thermosiphon,
		effectiveness:  1,
	}
	if s.Layout == DwellingExchangers {
		t.effectiveness, t.loopCooling = s.Effectiveness, coolingShare(s.LoopWPerK, 1.0/3, layerKWhPerK)
	}
	if s.Layout == DwellingTanks && t.kWPerWm2 > 0 {
		t.primaryKWPerK = s.LoopWPerK / 1000
		t.a1 += t.primaryKWPerK / t.kWPerWm2
	}
	return t
}

// step counts heat in kelvins of one layer, and turns it into kWh at the end.
func (t *layeredTank) step(at *conditions, out *Hour) {
	w, mainsC := t.water, out.MainsC
	drawnLayers := 0.0
	if out.DemandKWh > 0 {
		drawnLayers = at.litres * t.layersPerLitre
	}
	steps, stepH := 1, 1.0
	if at.absorbedWm2 > 0 && at.stagnationC > lesser(w.bottom, mainsC) {
		steps, stepH = sunnySteps, 1.0/sunnySteps
	}
	if forDraw := drawnLayers * stepsPerLayer; forDraw >= float64(steps) {
		steps = 1 + int(lesser(forDraw, mostSteps-1))
		stepH = 1 / float64(steps)
	}
	drawnLayers *= stepH
	kPerKW := stepH * t.kPerKWh
	gain := t.curve(at, kPerKW)
	ceilingC := lesser(at.stagnationC, t.maximumC)

	var collectedK, forgoneK, dumpedK, givenK, loopK float64
	for range steps {
		// The gain and the draw both follow from the step's start, so neither waits for the other.
		gainK, riseK := t.harvest(at, gain.at(w.bottom), kPerKW), greater(0, w.bottom-at.ambientC)
		if drawnLayers > 0 {
			moved, passedK := drawnLayers, t.effectiveness*(w.top-mainsC)
			if passedK > t.hotC-mainsC { // the tempering valve makes up the rest from the mains
				moved *= (t.hotC - mainsC) / passedK
			}
			moved = lesser(moved, 1)
			givenK += moved * passedK
			backC := mainsC + (1-t.effectiveness)*(w.top-mainsC)
			w = layers{w.top + moved*(w.middle-w.top), w.middle + moved*(w.bottom-w.middle), w.bottom + moved*(backC-w.bottom)}
		}
		if gainK > 0 {
			if w.bottom+gainK > ceilingC {
				roomK := greater(0, ceilingC-w.top) + greater(0, ceilingC-w.middle) + greater(0, ceilingC-w.bottom)
				if gainK > roomK && at.stagnationC > t.maximumC {
					forgoneK += gainK - roomK
				}
				riseK *= lesser(1, roomK/gainK) // the pump runs for only that part of the step
				gainK = lesser(gainK, roomK)
			}
			collectedK, loopK = collectedK+gainK, loopK+t.primaryKWPerK*kPerKW*riseK
			w.bottom += gainK
			w = w.settled()
		} else if w.top > t.dumpAboveC {
			cooled := layers{t.shed(at, w.top, kPerKW), t.shed(at, w.middle, kPerKW), t.shed(at, w.bottom, kPerKW)}
			dumpedK += w.sum() - cooled.sum()
			w = cooled
		}
	}
	aroundC := t.roomC
	if t.outdoors {
		aroundC = at.ambientC
	}
	lost := layers{t.endCooling * (w.top - aroundC), t.midCooling * (w.middle - aroundC), t.endCooling * (w.bottom - aroundC)}
	if t.loopCooling > 0 {
		toLoop := func(layerC float64) float64 { return t.loopCooling * greater(0, layerC-t.roomC) }
		loop := layers{toLoop(w.top - lost.top), toLoop(w.middle - lost.middle), toLoop(w.bottom - lost.bottom)}
		lost, loopK = layers{lost.top + loop.top, lost.middle + loop.middle, lost.bottom + loop.bottom}, loop.sum()
	}
	w = layers{w.top - lost.top, w.middle - lost.middle, w.bottom - lost.bottom}.settled()

	out.LoopLossKWh = loopK * t.layerKWhPerK
	out.CollectedKWh = collectedK * t.layerKWhPerK
	out.ForgoneKWh = forgoneK * t.layerKWhPerK
	out.DumpedKWh = dumpedK * t.layerKWhPerK
	out.TankLossKWh = lost.sum() * t.layerKWhPerK
	out.StoredChangeKWh = (w.sum() - t.water.sum()) * t.layerKWhPerK
	out.TankC, out.TankTopC, out.TankBottomC = w.sum()*(1.0/3), w.top, w.bottom
	t.heatInLine(greater(0, out.DemandKWh-givenK*t.layerKWhPerK), out)
	t.water = w
}

// shed returns a layer's temperature after a step in which a third of the field cools it.
func (t *layeredTank) shed(at *conditions, layerC, kPerKW float64) float64 {
	floorC := greater(t.dumpAboveC, at.stagnationC)
	if layerC <= floorC {
		return layerC
	}
	return greater(floorC, layerC+t.gainKW(at, layerC)*kPerKW/3)
}

// heatInLine has the backup supply what the tank left wanting, as far as its power goes.
func (p *plant) heatInLine(wantedKWh float64, out *Hour) {
	out.BackupNeededKW = wantedKWh
	out.BackupKWh = lesser(wantedKWh, p.backupKW)
	out.UnmetKWh = wantedKWh - out.BackupKWh
}

// heaterOnly is a system without collectors, and without a tank in use. In the Preheat layout the
// water passes the tank by, since the warmth that it would pick up from the room is not solar.
type heaterOnly struct{ plant }

func (t *heaterOnly) step(_ *conditions, out *Hour) {
	out.TankC, out.TankTopC, out.TankBottomC = out.MainsC, out.MainsC, out.MainsC
	t.heatInLine(out.DemandKWh, out)
}
