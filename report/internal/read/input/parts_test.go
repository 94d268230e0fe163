package input

import "testing"

func TestColumnsThatGiveAFieldTogether(t *testing.T) {
	for name, c := range map[string]layoutCase{
		"dwellings of one size": {[]string{"Obra|Nº viviendas|Dormitorios", "A|24|3", "B|1|4"},
			outcome{buildings: "name=A dwellings_3=24\nname=B bedrooms=4"}},
		"the bedrooms of all": {[]string{"id|Dwellings|Bedrooms", "A|24|72", "B|2|4"}, outcome{errors: "C2: there are 24…C3: there are 2 "}},
		"the bedrooms of each": {[]string{"Obra|Incl.|Nº viv.|Dorm./viv.", "A|40|2|4", "B|40|9|0", "C|40|1|9"},
			outcome{buildings: "name=A dwellings_4=2 tilt=40\nname=B dwellings_1=9 tilt=40\nname=C dwellings_7=1 tilt=40"}},
		"a total that agrees":  {[]string{"id|Total dwellings|2B|3B", "A|10|4|6"}, outcome{buildings: "id=A dwellings_2=4 dwellings_3=6"}},
		"a total that differs": {[]string{"id|Dwellings|2B", "A|10|4"}, outcome{buildings: "id=A dwellings_2=4", warnings: "B2: …10…count 4"}},
		"no bedrooms":          {[]string{"id|Dwellings|2B", "A|10"}, outcome{buildings: "id=A", warnings: "B2: …not counted"}},
		"stars": {[]string{"Nombre|Tipo|Categoría|Plazas", "A|Hotel|4|9", "B|Hotel|3 estrellas|9", "C|Camping|1ª|9"},
			outcome{buildings: "name=A use=hotel_4 occupants=9\nname=B use=hotel_3 occupants=9\nname=C use=campsite occupants=9"}},
		"a class that the table lacks": {[]string{"id|use|Stars", "A|Hotel|1"}, outcome{errors: "B2: use is “Hotel 1*”"}},
		"a field's area": {[]string{"id|collector_area|Array area (m²)", "A|2.33|23.3", "B|2.33|23.2", "C|2.33|22"}, outcome{
			buildings: "id=A collector_area=2.33 collectors=10\nid=B collector_area=2.33 collectors=10\nid=C collector_area=2.33 collectors=9",
			warnings:  "C4: 22 m² were read as 9",
		}},
		"an area beside a count": {[]string{"id|collector_area|collectors|Array area", "A|2|10|21", "B|2|10|30"}, outcome{
			buildings: "id=A collector_area=2 collectors=10\nid=B collector_area=2 collectors=10", warnings: "D3: …30 m²…20 m²",
		}},
		"the area of no collector": {[]string{"id|tilt|Array area", "A|40|20"}, outcome{errors: "C2: 20 m²"}},
		"tanks and rows": {[]string{"id|collectors|storage_litres", "A|2x5|2 x 1500 L", "B|8+4|1 m3 + 2×300"}, outcome{
			buildings: "id=A collectors=10 storage_litres=3000\nid=B collectors=12 storage_litres=1600", warnings: "B2: …read as 10",
		}},
		"a shared plant": {[]string{"id|centralised", "A|Communal", "B|Individual"},
			outcome{buildings: "id=A centralised=true\nid=B centralised=false"}},
		"words that give a column away": {[]string{"id|tilt|Looks", "A|40|South-west"},
			outcome{buildings: "id=A tilt=40", warnings: "“Looks”…azimuth…THE VERDICT MAY BE WRONG"}},
		"clerical numbers": {[]string{"Nº|Obra|3D|CP|Minuta (€)", "1|A|4|28001|900", "2|B|4|28002|900", "3|C|4|28003|900"}, outcome{
			buildings: "name=A dwellings_3=4\nname=B dwellings_3=4\nname=C dwellings_3=4", warnings: "«Nº», «CP» y «Minuta (€)»\n",
		}},
	} {
		expect(t, name, readWith(t, c.lines), c.want)
	}
	got := readWith(t, []string{"id|tilt|Lots|Size", "A|40|2|4"}, "Lots|dwellings", "Size|bedrooms_each · Bedrooms of each dwelling")
	expect(t, "by a map", got, outcome{buildings: "id=A dwellings_4=2 tilt=40"})
}
