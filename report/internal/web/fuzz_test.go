package web_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"sunsheet/report"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// markup is in no page, unless the user's text has become markup.
const markup = "<blink>"

// wantSound takes a page that holds the user's text as text, or a refusal in words that is no fault of sunsheet's.
func (c *client) wantSound(code int, body string) {
	c.Helper()
	fault, _, _ := strings.Cut(wording.English.Text("batch.fault", "\x00"), "\x00")
	isPage := code == http.StatusOK
	if code >= http.StatusInternalServerError || isPage && strings.Contains(body, markup) || strings.Contains(strings.ToLower(body), strings.ToLower(fault)) {
		c.Fatalf("the status is %d, with\n%s", code, body)
	}
}

func FuzzUpload(f *testing.F) {
	f.Add("a.csv", office, "logo.png", logo(f))
	f.Add(markup+".csv", "name,Qb,Qc\n"+markup+",Madrid,20\n", markup+".map.csv", "heading,field\nQb,city\nQc,occupants\n")
	f.Add(`..\a.xlsx`, "PK\x03\x04", "A.XLSX", "")
	server := newClient(f, report.PageOptions{})
	f.Fuzz(func(t *testing.T, name, data, otherName, otherData string) {
		c := &client{t, server.page, server.address}
		c.wantSound(c.post("open?confirmed", name, data, otherName, otherData))
		for _, page := range []string{"results", "columns", "build"} {
			c.wantSound(c.get(page))
		}
	})
}

// FuzzTypedForm types into two more fields of a building that is complete.
func FuzzTypedForm(f *testing.F) {
	fields := schema.All()
	for i, text := range []string{markup, "0", "-1", "1e308", "45,5", "yes", "=1+1", "-90:20 0:20", "\"a\n;"} {
		f.Add(uint16(17*i), text, uint16(23*i+1), text)
	}
	server := newClient(f, report.PageOptions{})
	f.Fuzz(func(t *testing.T, field uint16, text string, otherField uint16, otherText string) {
		typed := url.Values{"name": {"A"}, "city": {"Madrid"}, "dwellings_3": {"20"}, "collector": {"generic"}}
		typed.Set(fields[int(field)%len(fields)].Key, text)
		typed.Set(fields[int(otherField)%len(fields)].Key, otherText)
		c := &client{t, server.page, server.address}
		code, answer := c.post("preview?" + typed.Encode())
		c.wantSound(code, answer)
		for _, number := range []string{"NaN", "Inf "} {
			if strings.Contains(answer, number) && !strings.Contains(text+otherText, number[:3]) {
				t.Fatalf("%v gave\n%s", typed, answer)
			}
		}
		c.wantSound(c.get("form"))
	})
}
