package batch_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/calc"
	"sunsheet/report"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/testkit/e2e"
)

// values holds JSON values by their paths, such as "months.3.solar_kwh".
type values map[string]any

func (v values) flatten(path string, decoded any) {
	switch decoded := decoded.(type) {
	case map[string]any:
		for key, inner := range decoded {
			v.flatten(path+"."+key, inner)
		}
	case []any:
		for i, inner := range decoded {
			v.flatten(fmt.Sprint(path, ".", i), inner)
		}
	default:
		v[path[1:]] = decoded
	}
}

// add takes an absent value for blank numbers and empty text.
func (v values) add(prefix string, more values) {
	for key, value := range more {
		if n, ok := value.(calc.Number); ok && n.IsSet() {
			v[prefix+key] = n.V
		} else if !ok && value != "" {
			v[prefix+key] = value
		}
	}
}

// expected says, key by key, which figure of a design the JSON promises.
func expected(d *calc.Design) values {
	v, rules := values{}, d.Used.Rules
	v.add("", values{"status": string(d.Status), "method": rules.Method.V, "regulation": rules.Regulation.V, "name": d.Used.Info.Name.V})
	if e := d.Economics; e != nil {
		v.add("economics.", values{
			"saved_kwh": e.SavedKWh, "cost": e.Cost, "annual_saving": e.AnnualSaving, "sir": e.SIR,
			"payback_years": e.PaybackYears, "co2_kg": e.CO2Kg, "currency": d.Used.Money.Currency.V,
		})
	}
	if d.Yearly != nil {
		v.addYearly(d)
		return v
	}
	h := d.Hand
	v.add("", values{
		"people": h.People, "daily_litres": h.DailyLitres, "collectors": h.Collectors, "area_m2": h.AreaM2, "storage_l": h.StorageL,
		"demand_kwh": h.DemandKWh, "solar_kwh": h.SolarKWh, "solar_fraction": h.SolarFraction,
	})
	switch f := h.Florida; rules.Method.V {
	case calc.MethodScreening:
		v["screening.load_kwh_day"] = h.Load.KWh()
	case calc.MethodCollectorDay:
		v["collector_day.useful_mj_m2"] = h.Day.UsefulMJM2
	case calc.MethodFSEC:
		v.add("fsec.", values{
			"gallons": f.Gallons, "tank_gallons": f.TankGallons, "btu_need": f.NeedBtuDay,
			"penalty": f.Penalty, "rating_required": f.RequiredBtuDay, "number": f.Number,
		})
	}
	return v
}

func (v values) addYearly(d *calc.Design) {
	y, s, site, rules := d.Yearly, d.Yearly.System, d.Used.Site, d.Used.Rules
	v.add("", values{
		"daily_litres": y.Water.DailyLitres(), "climate_zone": y.Place.ClimateZone, "collectors": float64(s.Collectors), "area_m2": s.AreaM2,
		"storage_min_l": s.StorageMinL, "storage_max_l": s.StorageMaxL, "storage_l": s.StorageL,
		"demand_kwh": s.DemandKWh, "solar_kwh": s.SolarKWh, "solar_fraction": s.SolarFraction,
	})
	v.add("", values{"altitude_m": site.AltitudeM, "latitude": site.LatitudeDeg})
	v["shade_fraction"] = y.ShadeFraction
	for i, plane := range y.Planes {
		at := fmt.Sprintf("planes.%d.", i)
		v.add(at, values{"collectors": float64(s.OnPlane[plane.Index]), "azimuth": plane.AzimuthDeg, "shade_fraction": plane.ShadePercent / 100})
		if d.Used.Collectors.TiltDeg.IsSet() {
			v[at+"tilt"] = plane.TiltDeg
		}
	}
	v.addEquipment(d)
	if p := y.Pool; p != nil {
		v.add("pool.", values{
			"demand_kwh": p.DemandKWh, "solar_kwh": p.SolarKWh, "renewable_fraction": p.RenewableFraction, "required_fraction": p.RequiredFraction,
			"collectors": float64(p.Collectors), "area_m2": p.AreaM2, "needed_collectors": p.Needed,
		})
		for key, more := range map[string]float64{
			"rows": float64(p.Circuit.Rows[0]), "exchangers": 1, "pumps": 1, "vessel_l": math.Ceil(p.Circuit.Vessel.Litres()),
			"pipe_m": d.Used.Circuit.PipeLengthM.V, "fluid_l": math.Ceil(p.Circuit.Vessel.CircuitL + p.Circuit.Vessel.ReserveL),
		} {
			v["equipment."+key] = v["equipment."+key].(float64) + more
		}
	}
	if y.Water.People > 0 {
		v["people"] = y.Water.People
	}
	if rules.MinimumPercent.IsSet() {
		v["local_fraction"] = rules.MinimumPercent.V / 100
	}
	if y.RequiredFraction > 0 {
		v["required_fraction"] = y.RequiredFraction
	}
	if rules.Regulation.V == calc.RegulationCTE2022 {
		v["renewable_fraction"] = s.RenewableFraction
	}
	for key, checks := range map[string][]calc.Check{"checks": s.Checks, "advice": s.Advice} {
		for i, c := range checks {
			v.add(fmt.Sprint(key, ".", i, "."), values{"id": c.ID, "ok": c.OK})
		}
	}
	for i, m := range y.Margins {
		var at any = m.FlipsAt
		if m.FlipsAt == 0 {
			at = map[string]any{"centralised": false, "collector_basis": "mean"}[m.Field]
		}
		v.add(fmt.Sprint("margins.", i, "."), values{"field": m.Field, "flips_at": at})
	}
	if o := y.SecondOpinion; o != nil {
		v.add("second_opinion.", values{"method": "hourly", "solar_fraction": o.System.SolarFraction})
	}
	if r := y.Remedy; r != nil && r.Found() {
		v.add("remedy.", values{"collectors": float64(r.System.Collectors), "storage_l": r.System.StorageL})
	}
	for i, m := range s.Months {
		month := fmt.Sprint("months.", i, ".")
		v.add(month, values{
			"mains_c": site.MainsC.V[i], "ambient_c": site.AmbientC.V[i], "tilted_kwh_m2_day": site.TiltedKWhM2Day.V[i],
			"demand_kwh": m.DemandKWh, "produced_kwh": m.ProducedKWh, "solar_kwh": m.SolarKWh,
		})
		if h := site.HorizontalKWhM2Day; h.IsSet() && (h.Origin != calc.BuiltIn || site.TiltedKWhM2Day.Origin == calc.Derived) {
			v[month+"horizontal_kwh_m2_day"] = h.V[i]
		}
		if b := m.Balance; rules.Method.V == calc.MethodBalance {
			v.add(month, values{"gain_kwh": b.GainKWh, "convection_kwh": b.ConvectionKWh, "radiation_kwh": b.RadiationKWh})
		}
	}
	if y.Hourly != nil {
		h := y.Hourly.Year
		v.add("hourly.", values{
			"collected_kwh": h.CollectedKWh, "backup_kwh": h.BackupKWh, "dumped_kwh": h.DumpedKWh, "forgone_kwh": h.ForgoneKWh,
			"unmet_kwh": h.UnmetKWh, "tank_loss_kwh": h.TankLossKWh, "stored_change_kwh": h.StoredChangeKWh,
			"tank_min_c": h.TankMinC, "tank_mean_c": h.TankMeanC, "tank_max_c": h.TankMaxC,
		})
	}
}

// declaredKeys lists the path of every JSON value of a type, without the indexes of arrays.
func declaredKeys(path string, t reflect.Type) (keys []string) {
	if t == reflect.TypeFor[result.Margins]() { // it marshals itself
		return []string{"margins.field", "margins.flips_at"}
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return declaredKeys(path, t.Elem())
	case reflect.Struct:
		for f := range t.Fields() {
			name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
			if name != "-" {
				keys = append(keys, declaredKeys(path+"."+name, f.Type)...)
			}
		}
		return keys
	}
	return []string{path[1:]}
}

// jsonInputs writes buildings of every method, and of every yearly method under every regulation.
func jsonInputs(t *testing.T) (paths []string) {
	table := "id,name,method,regulation,city,dwellings_3,collector_area,optical_efficiency,loss_a1,collectors,backup,scop," +
		"energy_price,cost_per_m2,co2_per_kwh,currency,dump_above,absorber,solar_zone\n"
	for _, m := range schema.Methods() {
		template := filepath.Join(t.TempDir(), m.Key+".xlsx")
		e2e.Check(t, report.New(template, report.NewOptions{Method: m.Key}))
		paths = append(paths, template)
		for _, r := range schema.Regulations() {
			if m.IsYearly() {
				table += fmt.Sprintf("%s %s,Flats,%[1]s,%[2]s,Burgos,12,2.2,0.76,3.9,4,heat_pump,2.6,0.11,620,0.25,EUR,,45,III\n",
					m.Key, r.Key)
			}
		}
	}
	table += "too large,,hourly,none,Sevilla,2,2.2,0.76,3.9,9,,,,,,,80,,\nbroken,,,,Burgos,12,2.2,720,3.9,4,,,,,,,,,\n"
	unread := textInput(t, tableHead+",Agent", "A,Alder,Madrid,10,2,0.75,4,Ours")
	pool := textInput(t, tableHead+",pool_area,pool_collectors,minimum_percent", "A,Alder,Madrid,10,2,0.75,4,40,5,50")
	return append(paths, e2e.Sample(t, "denver.xlsx"), unread, pool, e2e.Write(t, filepath.Join(t.TempDir(), "yearly.csv"), table))
}

func TestEveryJSONValueIsTheDesigns(t *testing.T) {
	t.Parallel()
	checked, index := map[string]bool{}, regexp.MustCompile(`\.\d+`)
	for _, path := range jsonInputs(t) {
		var printed bytes.Buffer
		var messages []report.Message
		e2e.Must(report.Check(t.Context(), []string{path}, report.Options{
			JSON: &printed, Message: func(m report.Message) { messages = append(messages, m) },
		}))
		var records []map[string]any
		e2e.Check(t, json.Unmarshal(printed.Bytes(), &records))
		file := e2e.Must(input.Read(path))
		for i := range file.Len() {
			building := file.Building(i)
			want, got := values{}, values{}
			if design, err := calc.Compute(building.Project); err == nil && building.Errors == nil {
				want = expected(design)
			} else {
				want.add("", values{"status": "error", "name": building.Project.Info.Name.V})
			}
			want["id"], want["file"] = file.ID(i), filepath.Base(path)
			for k, heading := range file.Unread {
				want[fmt.Sprint("unread_columns.", k)] = heading
			}
			messages = want.addMessages(messages, len(records[i]["warnings"].([]any)), len(building.Errors))
			got.flatten("", records[i])
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%s (-design +JSON):\n%s", file.ID(i), diff)
			}
			for key := range want {
				checked[index.ReplaceAllString(key, "")] = true
			}
		}
		if len(messages) > 0 {
			t.Errorf("the JSON lacks %v", messages)
		}
	}
	declared := declaredKeys("", reflect.TypeFor[result.Record]())
	if diff := cmp.Diff(slices.Sorted(slices.Values(declared)), slices.Sorted(maps.Keys(checked))); diff != "" {
		t.Errorf("every key needs a building that has it, and a line in expected (-declared +checked):\n%s", diff)
	}
}

// addMessages expects a building's errors and warnings to be the next messages, and returns the rest.
func (v values) addMessages(messages []report.Message, warnings, errors int) []report.Message {
	for i, m := range messages[:errors] {
		prefix := fmt.Sprint("errors.", i, ".")
		v[prefix+"sheet"], v[prefix+"cell"], v[prefix+"field"], v[prefix+"message"] = m.Sheet, m.Cell, m.Field, m.Text
	}
	for i, m := range messages[errors : errors+warnings] {
		v[fmt.Sprint("warnings.", i)] = result.Problem{Sheet: m.Sheet, Cell: m.Cell, Message: m.Text}.String()
	}
	return messages[errors+warnings:]
}

func (v values) addEquipment(d *calc.Design) {
	y, used := d.Yearly, &d.Used
	if used.Losses.LoopLengthM.IsSet() || used.Losses.BackupTankLitres.IsSet() {
		loopKWh, tanksKWh := y.Water.Standing.YearKWh()
		if y.Hourly != nil {
			loopKWh += y.Hourly.Year.LoopLossKWh
		}
		v.add("losses.", values{"loop_kwh": loopKWh, "storage_kwh": tanksKWh})
	}
	p := y.Circuit
	if p == nil {
		return
	}
	tanks := max(1, used.Storage.Tanks.V)
	all := values{"tanks": tanks, "loop_m": used.Losses.LoopLengthM.V}
	if layout := used.Hourly.Layout.V; layout != "thermosiphon" {
		all.add("", values{
			"rows": float64(p.Rows[0] + p.Rows[1] + p.Rows[2] + p.Rows[3]), "pumps": 1.0, "flow_l_h": p.FlowLitresPerHour, "head_m": p.HeadM,
			"exchangers": tanks + map[string]float64{"dwelling_exchangers": y.Water.Dwellings}[layout],
			"vessel_l":   math.Ceil(p.Vessel.Litres()), "fluid_l": math.Ceil(p.Vessel.CircuitL + p.Vessel.ReserveL),
			"pipe_mm": p.Pipe.OuterMM, "pipe_m": used.Circuit.PipeLengthM.V * float64(p.Pipe.Parallel),
		})
	}
	maps.DeleteFunc(all, func(_ string, value any) bool { return value == 0.0 })
	v.add("equipment.", all)
}
