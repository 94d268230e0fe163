package schema

import "slices"

// Syllabus is what an exercise on a method asks. It names quantities by the IDs that the method's chapters give them.
type Syllabus struct {
	// Topics come after those whose answers they need.
	Topics []Topic
	// Counted quantities have their formula shown, and must be exact. LookedUp ones are read from a table or a rule, and must
	// be exact. Interpolated ones are read from a table, perhaps between two rows. All others are worked within the tolerance.
	Counted, LookedUp, Interpolated []string
	// Percentages are the ratios that the student must be told to give as a percentage.
	Percentages []string
	// VerdictReadsData is true where the verdict turns on more than the earlier answers.
	VerdictReadsData bool
}

// Topic is a question, which asks for those of its quantities that the report works out. Weight sets its share of the points.
type Topic struct {
	Key    string
	Weight float64
	IDs    []string
}

// VerdictID is that of the question that is answered with yes or no.
const VerdictID = "verdict"

// The keys of the topics that are asked only where the teacher picks them.
const (
	FreeTankTopic     = "free_tank"
	MonthlyShareTopic = "monthly_share"
	TotalAreaTopic    = "total_area"
)

// IsStandard reports whether a topic is asked where the teacher picks none.
func (t Topic) IsStandard() bool {
	return t.Key != FreeTankTopic && t.Key != MonthlyShareTopic && t.Key != TotalAreaTopic
}

var moneyIDs = []string{"saved_kwh", "annual_saving", "installed_cost", "present_worth_factor", "sir", "payback_years"}

func monthlySyllabus(production Topic, percentages ...string) *Syllabus {
	return &Syllabus{
		Topics: []Topic{
			{"water", 2, []string{"residents", "centralisation", "table_litres", "own_litres", "reference_litres"}},
			{"demand", 3, []string{"hot_litres", "demand_month", "demand_kwh"}},
			{"storage", 2, []string{"area_m2", "storage_min_l", "storage_max_l", "storage_litres"}},
			{FreeTankTopic, 1, []string{"storage_litres"}},
			production,
			{"share", 3, []string{"solar_month", "solar_kwh", "solar_fraction"}},
			{MonthlyShareTopic, 2, []string{"share_month"}},
			{"compliance", 2, []string{"required_fraction", "backup_renewable", "renewable_fraction", VerdictID}},
			{"money", 3, moneyIDs},
		},
		Counted: []string{"residents"}, LookedUp: []string{"centralisation", "storage_litres", "required_fraction"}, Percentages: percentages,
	}
}

var (
	balanceSyllabus = monthlySyllabus(
		Topic{"balance", 8, []string{"received", "gain_month", "convection_month", "radiation_month", "produced_month"}})
	fChartSyllabus = monthlySyllabus(
		Topic{"fchart", 8, []string{"fchart_k1", "received", "fchart_y", "fchart_k2", "fchart_x", "ratio_month"}}, "ratio_month")
	screeningSyllabus = &Syllabus{
		Topics: []Topic{
			{"load", 2, []string{"daily_litres", "load_kwh_day"}},
			{"area", 2, []string{"area_m2", "collectors_needed"}},
			{"year", 2, []string{"demand_kwh", "solar_kwh", "solar_fraction"}},
			{"money", 4, slices.Concat(moneyIDs, []string{VerdictID})},
		},
		Counted: []string{"collectors_needed"},
	}
	floridaSyllabus = &Syllabus{
		Topics: []Topic{
			{"gallons", 2, []string{"gallons", "tank_gallons"}},
			{"heat", 2, []string{"cold_f", "standby", "btu_need"}},
			{"penalty", 2, []string{"system_factor", "tilt_factor", "orientation_factor", "penalty"}},
			{"collectors", 4, []string{"rating_required", "florida_number", "collectors", "solar_fraction", VerdictID}},
			{TotalAreaTopic, 1, []string{"area_ft2"}},
			{"money", 3, moneyIDs},
		},
		Counted: []string{"collectors"}, Interpolated: []string{"standby"},
		LookedUp: []string{"gallons", "tank_gallons", "cold_f", "system_factor", "tilt_factor", "orientation_factor"},
	}
	daySyllabus = &Syllabus{
		Topics: []Topic{
			{"hours", 6, []string{"hour_loss", "hour_useful", "useful_mj_m2"}},
			{"day_area", 3, []string{"daily_litres", "load_kwh_day", "load_mj", "area_m2", "collectors_needed"}},
			{"frost", 1, []string{VerdictID}},
		},
		Counted: []string{"collectors_needed"}, VerdictReadsData: true,
	}
)

// HasFormula reports whether a quantity is found by a formula that the statement shows.
func (s *Syllabus) HasFormula(id string) bool {
	return id != VerdictID && !slices.Contains(s.LookedUp, id) && !slices.Contains(s.Interpolated, id)
}

// IsExact reports whether a quantity is marked without tolerance.
func (s *Syllabus) IsExact(id string) bool {
	return id == VerdictID || slices.Contains(s.Counted, id) || slices.Contains(s.LookedUp, id)
}
