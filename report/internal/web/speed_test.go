package web_test

import (
	"net/http"
	"strconv"
	"testing"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

// BenchmarkServer times the server's part of what BenchmarkPage times in the browser.
func BenchmarkServer(b *testing.B) {
	b.Run("form", func(b *testing.B) {
		c, dwellings := newClient(b, report.PageOptions{}), 0
		for b.Loop() {
			dwellings = dwellings%40 + 1
			_, answer := c.post("preview?city=Sevilla&collector=generic&dwellings_3=" + strconv.Itoa(dwellings))
			e2e.WantIn(b, answer, `class="plot"`)
		}
	})
	b.Run("1000 buildings", func(b *testing.B) {
		c, table := newClient(b, report.PageOptions{}), portfolio(1000)
		for b.Loop() {
			c.post("open", "office.csv", table)
			e2e.WantIn(b, c.text("results"), "of 1,000")
		}
	})
	b.Run("sort 10000 rows", func(b *testing.B) {
		c := newClient(b, report.PageOptions{})
		c.post("open", "office.csv", portfolio(10_000))
		c.get("results")
		for b.Loop() {
			_, page := c.send(c.request(http.MethodGet, "results?table=buildings&sort=-1&q=block", nil))
			e2e.WantIn(b, page, "B10000")
		}
	})
}
