package result

import (
	"sunsheet/calc"
	"sunsheet/report/internal/schema"
)

// Fill copies a design's status and figures into the record.
func (r *Record) Fill(d *calc.Design) {
	r.Status, r.Method, r.Regulation = d.Status, d.Used.Rules.Method.V, d.Used.Rules.Regulation.V
	if d.Yearly != nil {
		r.yearly(d.Yearly, &d.Used)
	}
	if d.Hand != nil {
		r.hand(d.Hand, schema.MethodOf(&d.Used))
	}
	if e := d.Economics; e != nil {
		r.Economics = &Economics{
			SavedKWh: e.SavedKWh, Cost: ifSet(e.Cost), AnnualSaving: ifSet(e.AnnualSaving), SIR: ifSet(e.SIR),
			PaybackYears: ifSet(e.PaybackYears), CO2Kg: ifSet(e.CO2Kg), Currency: d.Used.Money.Currency.V,
		}
	}
}

func (r *Record) yearly(y *calc.Yearly, used *calc.Project) {
	s, site := &y.System, &used.Site
	r.People, r.DailyLitres, r.ClimateZone = ifAny(y.Water.People), new(y.Water.DailyLitres()), y.Place.ClimateZone
	r.AltitudeM, r.Latitude = ifSet(site.AltitudeM), ifSet(site.LatitudeDeg)
	r.Collectors, r.AreaM2 = new(float64(s.Collectors)), new(s.AreaM2)
	r.StorageMinL, r.StorageMaxL, r.StorageL = new(s.StorageMinL), new(s.StorageMaxL), new(s.StorageL)
	r.DemandKWh, r.SolarKWh, r.SolarFraction = new(s.DemandKWh), new(s.SolarKWh), new(s.SolarFraction)
	r.RequiredFraction, r.LocalFraction = ifAny(y.RequiredFraction), ifAny(used.Rules.MinimumPercent.V/100)
	if schema.RegulationOf(used).CountsBackup {
		r.RenewableFraction = new(s.RenewableFraction)
	}
	r.Checks, r.Advice = checks(s.Checks), checks(s.Advice)
	if y.Remedy != nil && y.Remedy.Found() {
		r.Remedy = &Remedy{Collectors: float64(y.Remedy.System.Collectors), StorageL: y.Remedy.System.StorageL}
	}
	r.Pool = poolOf(y.Pool)
	r.doubts(y)
	r.planes(y, used)
	r.equipment(y, used)
	if y.Hourly != nil {
		h := &y.Hourly.Year
		r.Hourly = &Hourly{
			CollectedKWh: h.CollectedKWh, BackupKWh: h.BackupKWh, DumpedKWh: h.DumpedKWh, ForgoneKWh: h.ForgoneKWh,
			UnmetKWh: h.UnmetKWh, TankLossKWh: h.TankLossKWh, StoredChangeKWh: h.StoredChangeKWh,
			TankMinC: h.TankMinC, TankMeanC: h.TankMeanC, TankMaxC: h.TankMaxC,
		}
	}
	r.Months = make([]Month, len(s.Months))
	for m, month := range s.Months {
		r.Months[m] = Month{
			MainsC: site.MainsC.V[m], AmbientC: site.AmbientC.V[m], TiltedKWhM2Day: y.Place.TiltedKWhM2Day[m],
			DemandKWh: month.DemandKWh, ProducedKWh: month.ProducedKWh, SolarKWh: month.SolarKWh,
		}
		// Beside typed tilted figures, the built-in ones are not what the design rests on.
		if h := site.HorizontalKWhM2Day; h.IsSet() && (h.Origin != calc.BuiltIn || !site.TiltedKWhM2Day.Origin.Stated()) {
			r.Months[m].HorizontalKWhM2Day = new(h.V[m])
		}
		if b, out := month.Balance, &r.Months[m]; schema.MethodOf(used).GivesBalance {
			out.GainKWh, out.ConvectionKWh, out.RadiationKWh = new(b.GainKWh), new(b.ConvectionKWh), new(b.RadiationKWh)
		}
	}
}

func (r *Record) hand(h *calc.Hand, method *schema.Method) {
	r.People, r.DailyLitres = ifSet(h.People), ifSet(h.DailyLitres)
	r.Collectors, r.AreaM2, r.StorageL = ifSet(h.Collectors), ifSet(h.AreaM2), ifSet(h.StorageL)
	r.DemandKWh, r.SolarKWh, r.SolarFraction = ifSet(h.DemandKWh), ifSet(h.SolarKWh), ifSet(h.SolarFraction)
	switch f := h.Florida; {
	case f != nil:
		r.FSEC = &FSEC{
			Gallons: f.Gallons, TankGallons: f.TankGallons, BtuNeed: f.NeedBtuDay,
			Penalty: f.Penalty, RatingRequired: f.RequiredBtuDay, Number: f.Number,
		}
	case h.Day != nil:
		r.CollectorDay = &CollectorDay{UsefulMJM2: h.Day.UsefulMJM2}
	case method.GivesLoad:
		r.Screening = &Screening{LoadKWhDay: h.Load.KWh()}
	}
}

func checks(all []calc.Check) []Check {
	var out []Check
	for _, c := range all {
		out = append(out, Check(c))
	}
	return out
}

func ifSet(n calc.Number) *float64 {
	if !n.IsSet() {
		return nil
	}
	return new(n.V)
}

// ifAny is for the figures of calc in which zero stands for none.
func ifAny(v float64) *float64 {
	if v == 0 {
		return nil
	}
	return new(v)
}
