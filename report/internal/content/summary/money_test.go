package summary

import (
	"strings"
	"testing"

	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/text/wording"
)

func TestMoneyIsHeadedByItsCurrencyOnlyWhereAllShareIt(t *testing.T) {
	for currencies, want := range map[string]string{
		"€,€": "Coste de instalación (€)", "€,USD": "Coste de instalación|Moneda", "€,": "Coste de instalación|Moneda", ",": "Coste de instalación",
	} {
		var rows []*Row
		for currency := range strings.SplitSeq(currencies, ",") {
			rows = append(rows, &Row{Record: result.Record{Economics: &result.Economics{Cost: new(900.0), Currency: currency}}})
		}
		var headings []string
		for _, c := range table(wording.Spanish, rows, moneyColumnsOf(rows)...).Columns[1:] {
			headings = append(headings, c.Heading)
		}
		if got := strings.Join(headings, "|"); got != want {
			t.Errorf("%q: the headings are %q, want %q", currencies, got, want)
		}
	}
}
