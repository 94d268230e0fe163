package input

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestRowsThatAreNoBuildings(t *testing.T) {
	table := []string{"id|name|dwellings_2|tilt|Agent", "1|A|10|40|North", "2|B|20|45|South"}
	const both = "id=1 name=A dwellings_2=10 tilt=40\nid=2 name=B dwellings_2=20 tilt=45"
	for name, c := range map[string]struct {
		below []string
		want  outcome
	}{
		"zeros of formulas": {slices.Repeat([]string{"||=Z1+Z2||=Z1*2"}, 998), outcome{buildings: both, warnings: "worked out"}},
		"zeros as values":   {[]string{"0|0|0|0|0", "||0,0 ||0"}, outcome{buildings: both, warnings: "“Agent”"}},
		"totals under them": {[]string{"||0", "||0", "||30"}, outcome{buildings: both, warnings: "C6: …taken as totals"}},
		"running numbers":   {[]string{"=A3+1||=Z1", "=A4+1"}, outcome{buildings: both, warnings: "A4: …spare…2 in all"}},
		"errors":            {[]string{"|=1/Z1|=Z1"}, outcome{buildings: both, warnings: "B4: …spare"}},
		"a name with a zero": {[]string{"|C|=Z1"},
			outcome{buildings: both + "\nname=C dwellings_2=0", warnings: "worked out"}},
		"text under the totals": {[]string{"|TOTAL|30", "(1) Raise the fees in January", "|Checked", "By|M. L.|signed"},
			outcome{buildings: both, warnings: "A5: …under the totals…3 in all"}},
		"a group under a subtotal": {[]string{"|Subtotal|30", "|South", "3|C|5", "4|D"},
			outcome{buildings: both + "\nid=3 name=C dwellings_2=5\nid=4 name=D", warnings: "B5: …under the totals"}},
	} {
		expect(t, name, readAll(t, workbook(t, nil, slices.Concat(table, c.below)...)), c.want)
	}
}

func TestEmptyColumnsAreNotKept(t *testing.T) {
	headings := []string{"name", "dwellings_2"}
	for i := len(headings); i < 16384; i++ {
		headings = append(headings, "x"+strconv.Itoa(i))
	}
	f, err := Read(textFile(t, strings.Join(headings, "|"), "A|10", "B|20||mine"))
	check(t, err)
	if want := []string{"name", "dwellings_2", "x3", "x16383"}; !slices.Equal(f.Headings, want) || len(f.table.columns) != len(want) {
		t.Errorf("%d columns are kept, and %d shown", len(f.table.columns), len(f.Headings))
	}
}

func TestOnlyNotesByTheirOwnNameAreRead(t *testing.T) {
	for heading, want := range map[string]bool{
		"notes": true, "Notes": true, "OBSERVACIONES": true, "Notes (optional)": true,
		"Notas": false, "Note": false, "Comments": false, "Notes (internal)": false, "Observaciones internas": false,
	} {
		got := readAll(t, textFile(t, "name|dwellings_2|"+heading, "A|10|unpaid")).buildings
		if strings.Contains(got, "unpaid") != want {
			t.Errorf("under %q the building is %s", heading, got)
		}
	}
}
