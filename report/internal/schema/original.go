package schema

import (
	"slices"
	"strings"
)

// originalKeys are the fields of the first release. The list never grows.
var originalKeys = strings.Fields(`
	id name address client author licence firm logo date notes floors language units method regulation
	city province altitude latitude longitude solar_zone winter_minimum record_minimum climate weather_file sky_model albedo
	mains ambient absorber horizontal tilted
	dwellings_1 dwellings_2 dwellings_3 dwellings_4 dwellings_5 dwellings_6 dwellings_7 centralised use occupants litres_per_person
	daily_litres hot_temperature specific_heat working_days loss_percent occupancy
	collector collector_area optical_efficiency loss_a1 loss_a2 emissivity incidence_factor incidence_b0 exchanger_factor
	fchart_temperature collectors target_percent tilt azimuth shade_percent mounting collector_length
	storage_litres storage_per_m2 collector_litres pipe_length pressure_min pressure_max
	backup backup_efficiency scop backup_kw energy_price cost_per_m2 installed_cost years discount_percent present_worth_factor
	currency co2_per_kwh layout profile holidays tank_loss_u room_temperature tank_maximum dump_above boiler_preheat boiler_setpoint
	peak_irradiation mean_irradiation system_efficiency
	florida_region bedrooms insulation_r fsec_system backup_tank btu_rating gross_area_ft2 roof_pitch heat_removal_factor inlet_temperature`)

// IsOriginal reports whether every release has read the field. A stored file may use any other's heading for a column of its own.
func (f *Field) IsOriginal() bool { return slices.Contains(originalKeys, f.Key) }
