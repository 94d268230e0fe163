package result

import (
	"encoding/json"
	"strconv"

	"sunsheet/calc"
)

// Margins are the doubtful values that would turn a pass into a fail.
type Margins []calc.Margin

// MarshalJSON gives each value as it would be typed: a number, a choice, or false.
func (all Margins) MarshalJSON() ([]byte, error) {
	type margin struct {
		Field   string          `json:"field"`
		FlipsAt json.RawMessage `json:"flips_at"`
	}
	margins := make([]margin, len(all))
	for i, m := range all {
		value := "false"
		if m.Choice != "" {
			value = strconv.Quote(m.Choice)
		} else if m.FlipsAt != 0 {
			value = strconv.FormatFloat(m.FlipsAt, 'f', -1, 64)
		}
		margins[i] = margin{m.Field, json.RawMessage(value)}
	}
	return json.Marshal(margins)
}

// SecondOpinion is the same field and tank by another method.
type SecondOpinion struct {
	Method        string  `json:"method"`
	SolarFraction float64 `json:"solar_fraction"`
	// Overrules is true where it makes the design fail.
	Overrules bool `json:"-"`
}

func (r *Record) doubts(y *calc.Yearly) {
	if r.Status == calc.Pass {
		r.Margins = append(Margins{}, y.Margins...)
	}
	if o := y.SecondOpinion; o != nil {
		r.SecondOpinion = &SecondOpinion{Method: o.Method, SolarFraction: o.System.SolarFraction, Overrules: y.System.Overruled}
	}
}
