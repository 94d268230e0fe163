package teach_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/testkit/e2e"
)

// student works an exercise as a person would: from what the workbook shows and the published
// formulas, with none of the product's code. Each answer is rounded to five digits before it is used again.
type student struct {
	tb   testing.TB
	file *excelize.File
	rows [][]string
	// slips multiplies the answers with these names.
	slips map[string]float64
	// answers holds what was written into each cell, by its name.
	answers map[string]float64
}

const exerciseSheet = "Exercise"

func newStudent(tb testing.TB, path string) *student {
	f := e2e.Open(tb, path)
	return &student{tb: tb, file: f, rows: e2e.Must(f.GetRows(exerciseSheet)), answers: map[string]float64{}}
}

// word is the first thing written to the right of a label, past any symbol.
func (s *student) word(label string) string {
	for _, row := range s.rows {
		if len(row) > 3 && row[0] == label {
			if len(row) > 4 && row[4] != "" {
				return row[4]
			}
			return row[3]
		}
	}
	s.tb.Fatalf("the statement does not give %q", label)
	return ""
}

func (s *student) given(label string) float64 { return e2e.Must(strconv.ParseFloat(s.word(label), 64)) }

// column reads the numbers under a heading.
func (s *student) column(heading string) (values []float64) {
	for i, row := range s.rows {
		at := slices.Index(row, heading)
		for j := i + 2; at > 0 && at < len(s.rows[j]); j++ {
			values = append(values, e2e.Must(strconv.ParseFloat(s.rows[j][at], 64)))
		}
		if at > 0 {
			return values
		}
	}
	s.tb.Fatalf("the statement has no column %q", heading)
	return nil
}

// put writes an answer down, and returns it as written. The worked example has no cell.
func (s *student) put(name string, v float64) float64 {
	if slip, ok := s.slips[name]; ok {
		v *= slip
	}
	v = e2e.Must(strconv.ParseFloat(strconv.FormatFloat(v, 'g', 5, 64), 64))
	if sheet, cell, ok := named(s.file, "answer_"+name); ok {
		e2e.Check(s.tb, s.file.SetCellValue(sheet, cell, v))
		s.answers[name] = v
	}
	return v
}

func (s *student) putRow(name string, row int, v float64) float64 {
	return s.put(name+"_"+strconv.Itoa(row+1), v)
}

func (s *student) say(yes bool) { s.put("verdict", map[bool]float64{true: 1}[yes]) }

func (s *student) save(path string) string {
	e2e.Check(s.tb, s.file.SaveAs(path))
	return path
}

// band is the value for the first limit that x does not pass.
func band(x float64, limits, values []float64) float64 {
	return values[slices.IndexFunc(append(limits, math.Inf(1)), func(limit float64) bool { return x <= limit })]
}

// monthly works the parts that the two monthly methods share. produce gives a month's production.
func (s *student) monthly(
	lossPercent float64, required func(litres float64) float64, produce func(m int, area, tank, demand float64) float64,
) {
	two, three := s.given("2-bedroom dwellings"), s.given("3-bedroom dwellings")
	people := s.put("residents", 3*two+4*three)
	central := s.put("centralisation", band(two+three, []float64{3, 10, 20, 50, 75, 100}, []float64{1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7}))
	litres := s.put("reference_litres", 28*people*central)
	area := s.put("area_m2", s.given("Number of collectors")*s.given("Area of one collector"))
	least := s.put("storage_min_l", 50*area)
	s.put("storage_max_l", 180*area)
	stock := []float64{100, 150, 200, 300, 400, 500, 750, 1000, 1500, 2000, 2500, 3000, 4000, 5000}
	tank := s.put("storage_litres", stock[slices.IndexFunc(stock, func(size float64) bool { return size > least })])
	var demand, solar float64
	mains, days := s.column("Mains"), s.column("Days")
	for m := range 12 {
		q := s.putRow("demand_month", m, litres*(s.given("Hot water temperature")-mains[m])*days[m]*0.001163*(1+lossPercent/100))
		demand, solar = demand+q, solar+s.putRow("solar_month", m, min(q, produce(m, area, tank, q)))
	}
	share := s.put("solar_fraction", 100*s.put("solar_kwh", solar)/s.put("demand_kwh", demand))
	s.say(share >= s.put("required_fraction", required(litres)))
}

func (s *student) balance() {
	air, plate, sun, days := s.column("Air"), s.column("Absorber"), s.column("On the collectors"), s.column("Days")
	inZoneIV := func(litres float64) float64 { return band(litres, []float64{4999.9, 10000}, []float64{50, 60, 70}) }
	s.monthly(0, inZoneIV, func(m int, area, _, _ float64) float64 {
		k := 86400 * days[m] * 2.78e-7
		gain := s.putRow("gain_month", m, s.given("Optical efficiency")*sun[m]*area*days[m])
		convection := s.putRow("convection_month", m, s.given("Loss coefficient a1")*(plate[m]-air[m])*area*k)
		radiation := s.putRow("radiation_month", m, s.given("Emissivity")*5.67e-8*(math.Pow(plate[m]+273, 4)-math.Pow(air[m]+273, 4))*area*k)
		return s.putRow("produced_month", m, max(0, gain-convection-radiation))
	})
}

func (s *student) fChart() {
	mains, air, sun, days := s.column("Mains"), s.column("Air"), s.column("On the collectors"), s.column("Days")
	exchanger := s.given("Exchanger factor")
	under2022 := func(litres float64) float64 { return band(litres, []float64{4999.9}, []float64{60, 70}) }
	s.monthly(s.given("Heat losses"), under2022, func(m int, area, tank, demand float64) float64 {
		k1 := s.put("fchart_k1", math.Pow(tank/(75*area), -0.25))
		k2 := s.putRow("fchart_k2", m, (11.6+1.18*s.given("f-chart water temperature")+3.86*mains[m]-2.32*air[m])/(100-air[m]))
		y := s.putRow("fchart_y", m, area*s.given("Optical efficiency")*s.given("Incidence factor")*exchanger*sun[m]*days[m]/demand)
		x := s.putRow("fchart_x", m, area*s.given("Loss coefficient a1")*exchanger*(100-air[m])*24*days[m]*k1*k2/1000/demand)
		return demand * s.putRow("ratio_month", m, 100*(1.029*y-0.065*x-0.245*y*y+0.0018*x*x+0.0215*y*y*y)) / 100
	})
}

func (s *student) load(litres float64) float64 {
	return s.put("load_kwh_day", litres*0.001167*(s.given("Hot water temperature")-s.given("Mains temperature")))
}

func (s *student) screening() {
	load, efficiency := s.load(s.put("daily_litres", s.given("Occupants")*40*3.785)), s.given("System efficiency")
	area := s.put("area_m2", load/efficiency/s.given("Peak daily irradiation"))
	solar := s.put("solar_kwh", area*s.given("Mean daily irradiation")*efficiency*365)
	s.put("solar_fraction", 100*solar/s.put("demand_kwh", 365*load))
	saving := s.put("annual_saving", s.put("saved_kwh", solar/s.given("Backup efficiency"))*s.given("Energy price"))
	cost := s.put("installed_cost", area*s.given("Cost per collector area"))
	s.put("payback_years", cost/saving)
	s.say(s.put("sir", saving*s.given("Present worth factor")/cost) > 1)
}

// tabled reads a printed table's row that starts with some text, and gives one of its numbers.
func (s *student) tabled(start string, column int) float64 {
	row := s.rows[slices.IndexFunc(s.rows, func(row []string) bool { return len(row) > 1 && strings.HasPrefix(row[0], start) })]
	return e2e.Must(strconv.ParseFloat(slices.DeleteFunc(slices.Clone(row[1:]), func(text string) bool { return text == "" })[column], 64))
}

func (s *student) florida() {
	people, region := s.given("Occupants"), slices.Index([]string{"North", "Central", "South"}, s.word("Florida region"))
	gallons := s.put("gallons", []float64{20, 40, 55, 70, 85, 100, 115}[int(people)-1])
	s.put("tank_gallons", band(gallons, []float64{20, 30, 40, 55, 85, 100, 110}, []float64{20, 30, 40, 52, 80, 100, 120, 120}))
	need := s.put("btu_need", 8.34*gallons*(122-s.put("cold_f", 68+4*float64(region)))*s.put("standby", s.tabled("R-16", 0)))
	tilts := []float64{3, 7, 12, 16, 20, 25, 30, 37, 43, 50}
	row := band(math.Atan(s.given("Roof pitch")/12)*180/math.Pi, tilts, tilts)
	penalty := s.put("penalty", s.put("system_factor", s.tabled(s.word("System type"), 0))*
		s.put("tilt_factor", s.tabled("Up to "+strconv.Itoa(int(row))+"°", region))*
		s.put("orientation_factor", band(math.Abs(s.given("Azimuth")), []float64{0, 45}, []float64{1, 1.15, 1.4})))
	number := s.put("florida_number", s.put("rating_required", 0.7*need*penalty)/s.given("Collector rating"))
	s.say(s.put("solar_fraction", 70*s.put("collectors", max(1, math.Round(number)))/number) >= 65)
}

func (s *student) day() {
	air, useful := s.column("Air temperature"), 0.0
	for hour, absorbed := range s.column("Absorbed radiation") {
		loss := s.putRow("hour_loss", hour, s.given("Loss coefficient a1")*(s.given("Inlet temperature")-air[hour])*0.0036)
		useful += s.putRow("hour_useful", hour, max(0, s.given("Heat removal factor")*(absorbed-loss)))
	}
	area := s.put("area_m2", s.put("load_mj", 3.6*s.load(s.given("Daily hot water")))/s.put("useful_mj_m2", useful))
	s.put("collectors_needed", math.Ceil(area/s.given("Area of one collector")))
	s.say(slices.Min(air) <= 5) // the threshold that the statement prints
}

// exercises gives each sample's way of being solved.
var exercises = map[string]func(*student){
	"exercise.xlsx": (*student).balance, "exercise-fchart.xlsx": (*student).fChart, "exercise-screening.xlsx": (*student).screening,
	"exercise-florida.xlsx": (*student).florida, "exercise-day.xlsx": (*student).day,
}

// named finds the sheet and cell of a defined name, and is false if there is none.
func named(f *excelize.File, name string) (sheet, cell string, ok bool) {
	for _, n := range f.GetDefinedName() {
		if n.Name == name {
			sheet, cell, _ = strings.Cut(strings.NewReplacer("$", "", "'", "").Replace(n.RefersTo), "!")
			return sheet, cell, true
		}
	}
	return "", "", false
}
