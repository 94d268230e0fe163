package form

import (
	"crypto/sha256"
	"fmt"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
)

// Fingerprint identifies what the user stated, however the file spelt it and wherever it stood.
// A completed workbook has the fingerprint of the row that it was built from.
func Fingerprint(p *calc.Project) string {
	// Numbers go in to twelve digits, which every spreadsheet program keeps.
	var text []byte
	for _, f := range schema.All() {
		switch {
		case !f.Origin(p).Stated() || f.Kind == schema.Path || f == schema.ID:
		case f.Number != nil:
			text = fmt.Appendf(text, "%s=%.12g\n", f.Key, f.Number(p).V)
		case f.Series != nil:
			text = fmt.Appendf(text, "%s=%.12g\n", f.Key, f.Series(p).V)
		case f.Boolean != nil:
			text = fmt.Appendf(text, "%s=%t\n", f.Key, f.Boolean(p).V)
		default:
			text = fmt.Appendf(text, "%s=%q\n", f.Key, f.Words(p).V)
		}
	}
	if p.Hourly.Weights.IsSet() {
		text = fmt.Appendf(text, "weights=%.12g\n", p.Hourly.Weights.V)
	}
	for _, h := range p.Day.Hours {
		text = fmt.Appendf(text, "hour=%.12g %.12g %.12g\n", h.Start, h.AbsorbedMJM2, h.AmbientC)
	}
	if year := p.Site.Weather; year != nil {
		horizontal, ambient := year.MonthlyMeans()
		text = fmt.Appendf(text, "weather=%.9g %.9g\n", horizontal, ambient)
		if year.Means != nil {
			text = fmt.Appendf(text, "diffuse=%.9g\n", year.Means.DiffuseShare)
		}
	}
	sum := sha256.Sum256(text)
	return fmt.Sprintf("%x-%x-%x", sum[:2], sum[2:4], sum[4:6])
}
