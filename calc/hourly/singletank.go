package hourly

import "math"

// mixedTank is the SingleTank layout, after Fidorów-Kaprawy and Dudkiewicz, "The impact of the
// hot tap water load pattern in the industrial hall on the energy yield from solar collectors".
// Each hour is one step, and a draw takes its whole energy from the tank, as if
// cold water pushed the hot out unmixed.
type mixedTank struct {
	plant
	waterC              float64
	kWhPerK, kPerKWh    float64
	cooling             float64
	scheduled           bool
	preheatC, setpointC float64
	lastBackupKWh       float64
}

func newMixedTank(p plant, s System, load *Load) *mixedTank {
	t := &mixedTank{plant: p, kWhPerK: s.StorageL * p.kWhPerLitreK, scheduled: load.Profile.Shifts > 0}
	t.kPerKWh = 1 / t.kWhPerK
	t.cooling = coolingShare(s.TankLossU, TankSurfaceM2(s.StorageL), t.kWhPerK)
	if t.setpointC = s.BoilerSetpointC; t.setpointC == 0 {
		t.setpointC = p.hotC
	}
	t.setpointC = min(t.setpointC, p.maximumC)
	t.preheatC = min(s.BoilerPreheatC, t.setpointC)
	if t.waterC = load.MainsC[11]; !t.scheduled {
		t.waterC = max(t.waterC, t.setpointC)
	}
	return t
}

func (t *mixedTank) step(at *conditions, out *Hour) {
	out.CollectedKWh, out.ForgoneKWh, out.DumpedKWh, out.BackupKWh, out.BackupNeededKW = 0, 0, 0, 0, 0
	startC := t.waterC
	gainKWh := t.harvest(at, t.gainKW(at, startC), 1)
	out.TankLossKWh = t.cooling * (startC - t.roomC) * t.kWhPerK
	givenKWh := t.served(out, greater(0, gainKWh))

	// The flows of an hour run together, so only their sum has to leave a possible temperature.
	c := startC - (givenKWh+out.TankLossKWh)*t.kPerKWh
	if gainKWh > 0 {
		out.CollectedKWh = lesser(gainKWh, greater(0, lesser(at.stagnationC, t.maximumC)-c)*t.kWhPerK)
		if at.stagnationC > t.maximumC {
			out.ForgoneKWh = gainKWh - out.CollectedKWh
		}
		c += out.CollectedKWh * t.kPerKWh
	} else if c > t.dumpAboveC {
		out.DumpedKWh = lesser(-gainKWh, greater(0, c-greater(t.dumpAboveC, at.stagnationC))*t.kWhPerK)
		c -= out.DumpedKWh * t.kPerKWh
	}
	if targetC := t.targetC(at.stage); c < targetC {
		wantedKWh := (targetC - c) * t.kWhPerK
		out.BackupNeededKW = t.neededKW(at.stage, wantedKWh, out.DemandKWh-givenKWh)
		if out.BackupKWh = lesser(wantedKWh, t.backupKW); out.BackupKWh == wantedKWh {
			c = targetC
		} else {
			c += out.BackupKWh * t.kPerKWh
		}
	}
	if c < out.MainsC { // the draw asked for more than the tank had
		shortKWh := lesser(givenKWh, (out.MainsC-c)*t.kWhPerK)
		givenKWh -= shortKWh
		c += shortKWh * t.kPerKWh
	}

	out.UnmetKWh = out.DemandKWh - givenKWh
	out.StoredChangeKWh = (c - startC) * t.kWhPerK
	out.TankC, out.TankTopC, out.TankBottomC = c, c, c
	t.waterC, t.lastBackupKWh = c, out.BackupKWh
}

// served is the part of the demand that the tank is hot enough for.
func (t *mixedTank) served(out *Hour, gainKWh float64) float64 {
	if out.DemandKWh == 0 || t.waterC >= t.hotC {
		return out.DemandKWh
	}
	drawKWhPerK := out.DemandKWh / (t.hotC - out.MainsC)
	aboveMainsK := t.waterC - out.MainsC
	if !t.scheduled {
		// A boiler that runs during the draw lifts the water that leaves.
		heatKWh := aboveMainsK*t.kWhPerK + t.backupKW + gainKWh - out.TankLossKWh
		aboveMainsK = greater(aboveMainsK, lesser(heatKWh/(t.kWhPerK+drawKWhPerK), t.setpointC-out.MainsC))
	}
	return lesser(out.DemandKWh, drawKWhPerK*greater(0, aboveMainsK))
}

// targetC is what the boiler aims at.
func (t *mixedTank) targetC(s stage) float64 {
	switch {
	case !t.scheduled || s == finishing:
		return t.setpointC
	case s == preheating:
		return t.preheatC
	}
	return math.Inf(-1)
}

// neededKW is the least boiler that would have reached the setpoint by the end of this hour.
func (t *mixedTank) neededKW(s stage, wantedKWh, tooColdKWh float64) float64 {
	switch {
	case !t.scheduled:
		// A large enough boiler would have no backlog, and would serve the draw at the setpoint.
		if t.setpointC >= t.hotC {
			wantedKWh += tooColdKWh
		}
		return greater(0, wantedKWh-greater(0, t.setpointC-t.waterC)*t.kWhPerK)
	case s == finishing:
		// The two hours can share the work, but the rise above the preheat is the last one's alone.
		lastRiseKWh := wantedKWh - greater(0, t.preheatC-t.waterC)*t.kWhPerK
		return greater(lastRiseKWh, (t.lastBackupKWh+wantedKWh)/2)
	}
	return 0
}
