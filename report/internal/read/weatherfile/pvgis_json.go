package weatherfile

import (
	"cmp"
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"sunsheet/report/internal/text/wording"
)

// maxJSONMB is three times a typical year set out a value a line. Decoding takes many times a file's size in memory.
const maxJSONMB = 8

// pvgisDocument is what PVGIS's tools for monthly irradiation and for the typical year give as JSON.
type pvgisDocument struct {
	Inputs struct {
		Location struct {
			Latitude, Longitude *float64
			Elevation           float64
			OffsetH             *float64 `json:"irradiance_time_offset"`
		}
		Data struct {
			Database string `json:"radiation_db"`
		} `json:"meteo_data"`
	}
	Outputs struct {
		// Monthly is a list of pvgisMonth, but something else from the tool for photovoltaics.
		Monthly json.RawMessage
		Typical []pvgisHour `json:"tmy_hourly"`
		Series  []struct{}  `json:"hourly"`
	}
}

type pvgisHour struct {
	Time       string      `json:"time(UTC)"`
	OlderTime  string      `json:"time"`
	Ambient    json.Number `json:"T2m"`
	Global     json.Number `json:"G(h)"`
	Diffuse    json.Number `json:"Gd(h)"`
	BeamNormal json.Number `json:"Gb(n)"`
}

func isJSON(head []string) bool { return strings.HasPrefix(head[0], "{") }

func readPVGISJSON(s *scanner) (*table, error) {
	if len(s.rest) > maxJSONMB<<20 {
		return nil, wording.Say("weather.too_large", s.name, strconv.Itoa(maxJSONMB))
	}
	var doc pvgisDocument
	place := &doc.Inputs.Location
	if err := json.Unmarshal([]byte(s.rest), &doc); err != nil || place.Latitude == nil || place.Longitude == nil {
		return nil, wording.Say("weather.bad_json", s.name)
	}
	s.line = 1 // as PVGIS writes it
	t := newTable(s)
	if err := t.locateInUTC(*place.Latitude, *place.Longitude, place.Elevation); err != nil {
		return nil, err
	}
	switch {
	case doc.Outputs.Series != nil:
		return nil, s.fail("weather.pvgis_series")
	case doc.Outputs.Typical != nil:
		offsetH := math.NaN()
		if place.OffsetH != nil {
			offsetH = *place.OffsetH
		}
		return t, t.addPVGISHours(doc.Outputs.Typical, offsetH)
	}
	var months []pvgisMonth
	if json.Unmarshal(doc.Outputs.Monthly, &months) != nil {
		return nil, wording.Say("weather.no_horizontal", s.name)
	}
	t.gather(doc.Inputs.Data.Database)
	for _, row := range months {
		if err := t.addPVGISMonth(row); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *table) addPVGISHours(rows []pvgisHour, offsetH float64) error {
	for field, r := range []role{ambient, global, diffuse, beamNormal} {
		t.use(r, field)
	}
	minute := 0
	for _, row := range rows {
		var when stamp
		when, minute = pvgisStamp(cmp.Or(row.Time, row.OlderTime))
		if err := t.add(when, []string{string(row.Ambient), string(row.Global), string(row.Diffuse), string(row.BeamNormal)}); err != nil {
			return err
		}
	}
	return t.samplePVGIS(minute, offsetH)
}
