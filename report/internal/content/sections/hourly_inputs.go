package sections

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// hourlyWeather says where the hours came from, and how they were carried to the collectors.
func (y *yearly) hourlyWeather(c *chapter, days *f.Var) {
	s := &y.used.Site
	if y.Hourly == nil && s.TiltedKWhM2Day.Origin != calc.FromWeather {
		return
	}
	var text []string
	switch typed := s.TiltedKWhM2Day.Origin.Stated(); {
	case !s.HasHours() && typed && !s.HasOwnMeans():
		text = append(text, y.t("hourly.synthetic"), y.t("hourly.synthetic_from_tilted"))
	case !s.HasHours():
		text = append(text, y.t("hourly.synthetic"))
	default:
		text = append(append(text, y.station()), y.corrections()...)
		if y.Hourly != nil && (typed || s.HorizontalKWhM2Day.Origin.Stated() || s.AmbientC.Origin.Stated()) {
			text = append(text, y.t("hourly.scaled"))
		}
	}
	text = append(text, y.t("hourly.sky_"+s.SkyModel.V))
	fields := []*schema.Field{schema.SkyModel, schema.Albedo}
	if s.SkyModel.V == "file" {
		fields = fields[:1]
	}
	year := y.worked("irradiation", y.t("hourly.irradiation"), "H_{y}", unit.KWhPerM2, 1, f.SumProduct(y.input(schema.Tilted), days))
	year.Source = y.t("origin.derived")
	c.add(document.Heading{Text: y.t("hourly.weather")}, document.Paragraph{Text: strings.Join(text, " ")},
		document.Facts{Vars: append(y.present(fields...), year)})
}

// corrections says what was done to a file's hours.
func (y *yearly) corrections() []string {
	year := y.used.Site.Weather
	return slices.Concat(
		y.when(year.CorrectedMin > 0, "hourly.clock_later", count(year.CorrectedMin)),
		y.when(year.CorrectedMin < 0, "hourly.clock_earlier", count(-year.CorrectedMin)),
		y.when(year.DiffuseEstimated, "hourly.diffuse_estimated"),
	)
}

func (y *yearly) station() string {
	year := y.used.Site.Weather
	degrees := func(v float64) wording.Arg { return quantity(v, 2, unit.Degree) }
	place := y.t("hourly.coordinates", degrees(year.LatitudeDeg), degrees(year.LongitudeDeg))
	switch {
	case year.Reference:
		return y.t("hourly.station_reference", plain(year.Station), plain(place))
	case !year.Located:
		return y.t("hourly.station_unnamed", plain(place))
	case year.Station != "":
		place = year.Station + " (" + place + ")"
	}
	return y.t("hourly.station", plain(place))
}

// weekdays names the days from Monday.
func (b *builder) weekdays() []string { return strings.Fields(b.t("hourly.weekdays")) }

// daysDrawn is the days on which a month draws its water, and the part of the week that they are worked.
// A simulation counts them on its calendar, where a monthly method takes so many sevenths of the month.
func (y *yearly) daysDrawn(c *chapter, monthDays *f.Var) (days *f.Var, partOfWeek f.Expr) {
	working := y.input(schema.WorkingDays)
	if y.Hourly == nil || y.Water.Held {
		return monthDays, f.Div(working, f.Const(7))
	}
	calendar := y.Hourly.Calendar
	counts, worked := calendar.Weekdays(), calendar.WorkedDays()
	var terms []f.Expr
	var columns []document.Column
	for d, name := range y.weekdays() {
		v := y.simulated("weekday_"+strconv.Itoa(d+1), name, "", unit.None, 0, each(func(m int) float64 { return float64(counts[m][d]) })...)
		v.Source = y.t("hourly.calendar_origin")
		terms, columns = append(terms, f.Mul(v, f.Min(one, f.Max(zero, f.Sub(working, f.Const(d)))))), append(columns, y.summed(v))
	}
	days = &f.Var{ID: "hourly_days", Label: y.t("hourly.days"), Symbol: "N_{w}", Decimals: f.AsGiven, Values: worked[:], Formula: f.Add(terms...)}
	if f.Agrees(monthDays, days) {
		days.Symbol, days.Label = monthDays.Symbol, monthDays.Label // the same figures, so one name
	} else {
		c.addProse(y.t("hourly.calendar"))
	}
	c.addToWorkbook(y.monthTable(y.t("hourly.calendar_table"), columns...))
	return days, one
}

// drawsBy reports whether the water is drawn by a built-in profile.
func (y *yearly) drawsBy(profile string) bool {
	return y.used.Hourly.Profile.V == profile && !y.used.Hourly.Weights.IsSet()
}

// drawProfile shows when in the day the water is drawn.
func (y *yearly) drawProfile(c *chapter) {
	h := y.Hourly
	if h == nil {
		return
	}
	text := y.t([...]string{"hourly.profile", "hourly.shifts_1", "hourly.shifts_2", "hourly.shifts_3"}[h.Profile.Shifts])
	if y.drawsBy("cte") {
		text = y.t("hourly.profile_cte")
	}
	if h.Zoned {
		text += " " + y.t("hourly.clock_zone", plain(strings.Replace("+"+y.lang.Exact(h.ZoneH), "+-", "−", 1)))
	} else {
		text += " " + y.t("hourly.clock_mean")
	}
	shares := h.Profile.Shares()
	v := y.simulated("draw_share", y.t("hourly.draw_share"), "", unit.Fraction, 1, shares[:]...)
	var hours, spans []string
	for hour := range shares {
		hours, spans = append(hours, strconv.Itoa(hour)), append(spans, fmt.Sprintf("%02d:00–%02d:00", hour, hour+1))
	}
	c.add(document.Heading{Text: y.t("hourly.profile_title")}, document.Paragraph{Text: text}, document.Chart{
		Caption: y.t("hourly.profile_chart"), XTitle: y.t("hourly.hour_start"), YTitle: unit.Fraction.Label(y.lang),
		Categories: hours, Series: []document.Series{{Var: v, Colour: 3}}, HeightMM: lowChartMM,
	})
	c.addToWorkbook(document.Table{Caption: y.t("hourly.profile_chart"), RowHeading: y.t("sheet.hour"), Rows: spans, Columns: []document.Column{{Var: v}}})
}
