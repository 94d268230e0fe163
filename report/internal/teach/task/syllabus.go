package task

import "sunsheet/calc"

// kind is how a quantity is found, and so how it is set and marked.
type kind uint8

const (
	// worked has its formula shown, and is marked within the tolerance.
	worked kind = iota
	// counted has its formula shown, and must be exact.
	counted
	// lookedUp is read from a table or a rule, and must be exact.
	lookedUp
	// interpolated is read from a table, perhaps between two rows.
	interpolated
)

func (k kind) hasFormula() bool { return k == worked || k == counted }

// kinds holds the quantities that are not simply worked.
var kinds = map[string]kind{
	"collectors": counted, "collectors_needed": counted,
	"centralisation": lookedUp, "storage_litres": lookedUp, "required_fraction": lookedUp, verdictID: lookedUp,
	"gallons": lookedUp, "tank_gallons": lookedUp, "cold_f": lookedUp,
	"system_factor": lookedUp, "tilt_factor": lookedUp, "orientation_factor": lookedUp,
	"standby": interpolated,
}

// verdictID is that of the question that is answered with yes or no.
const verdictID = "verdict"

// topic is a question, with the IDs of the report's quantities that it asks for
// wherever the report works them out. Its weight sets its share of the points.
type topic struct {
	key    string
	weight float64
	ids    []string
}

// syllabus lists a method's questions, and is nil for one that cannot be worked by hand.
func syllabus(method string) []topic {
	money := []string{"saved_kwh", "annual_saving", "installed_cost", "present_worth_factor", "sir", "payback_years"}
	monthly := func(production topic) []topic {
		return []topic{
			{"water", 2, []string{"residents", "centralisation", "table_litres", "own_litres", "reference_litres"}},
			{"demand", 3, []string{"hot_litres", "demand_month", "demand_kwh"}},
			{"storage", 2, []string{"area_m2", "storage_min_l", "storage_max_l", "storage_litres"}},
			production,
			{"share", 3, []string{"solar_month", "solar_kwh", "solar_fraction"}},
			{"compliance", 2, []string{"required_fraction", "backup_renewable", "renewable_fraction", verdictID}},
			{"money", 3, money},
		}
	}
	switch method {
	case calc.MethodBalance:
		return monthly(topic{"balance", 8, []string{"received", "gain_month", "convection_month", "radiation_month", "produced_month"}})
	case calc.MethodFChart:
		return monthly(topic{"fchart", 8, []string{"fchart_k1", "received", "fchart_y", "fchart_k2", "fchart_x", "ratio_month"}})
	case calc.MethodScreening:
		return []topic{
			{"load", 2, []string{"daily_litres", "load_kwh_day"}},
			{"area", 2, []string{"area_m2", "collectors_needed"}},
			{"year", 2, []string{"demand_kwh", "solar_kwh", "solar_fraction"}},
			{"money", 4, append(money, verdictID)},
		}
	case calc.MethodFSEC:
		return []topic{
			{"gallons", 2, []string{"gallons", "tank_gallons"}},
			{"heat", 2, []string{"cold_f", "standby", "btu_need"}},
			{"penalty", 2, []string{"system_factor", "tilt_factor", "orientation_factor", "penalty"}},
			{"collectors", 4, []string{"rating_required", "florida_number", "collectors", "solar_fraction", verdictID}},
			{"money", 3, money},
		}
	case calc.MethodCollectorDay:
		return []topic{
			{"hours", 6, []string{"hour_loss", "hour_useful", "useful_mj_m2"}},
			{"day_area", 3, []string{"daily_litres", "load_kwh_day", "load_mj", "area_m2", "collectors_needed"}},
			{"frost", 1, []string{verdictID}},
		}
	}
	return nil
}

// CanSet reports whether a method can be worked by hand.
func CanSet(method string) bool { return syllabus(method) != nil }

// setting lists the inputs that a statement shows for the story's sake, though no formula may read them.
var setting = []string{"city", "use", "collector"}
