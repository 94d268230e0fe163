package climate

// EstimateDiffuse gives a year in the making, which has only the global irradiance, its diffuse part.
func (y *Year) EstimateDiffuse() {
	path := y.SunPath()
	y.DiffuseWm2, y.DiffuseEstimated = make([]float64, HoursPerYear), true
	for h, global := range y.GlobalWm2 {
		y.DiffuseWm2[h] = global
		if sun := path.At(h); sun.Up > 0 {
			y.DiffuseWm2[h] *= hourlyDiffuseShare(global / (sun.ExtraterrestrialWm2 * sun.Up))
		}
	}
}

// hourlyDiffuseShare is Erbs, Klein and Duffie's correlation for an hour of clearness k (Duffie and Beckman, section 2.10).
func hourlyDiffuseShare(k float64) float64 {
	switch {
	case k <= 0.22:
		return 1 - 0.09*k
	case k <= 0.8:
		return 0.9511 + k*(-0.1604+k*(4.388+k*(-16.638+k*12.336)))
	}
	return 0.165
}
