package input

import (
	"regexp"
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// provinceLetters are those of Spain's number plates until 2000.
var provinceLetters = map[string]string{
	"A": "Alicante", "AB": "Albacete", "AL": "Almería", "AV": "Ávila", "B": "Barcelona", "BA": "Badajoz", "BI": "Bizkaia", "BU": "Burgos",
	"C": "A Coruña", "CA": "Cádiz", "CC": "Cáceres", "CE": "Ceuta", "CO": "Córdoba", "CR": "Ciudad Real", "CS": "Castellón", "CU": "Cuenca",
	"GC": "Las Palmas", "GE": "Girona", "GI": "Girona", "GR": "Granada", "GU": "Guadalajara", "H": "Huelva", "HU": "Huesca",
	"IB": "Illes Balears", "J": "Jaén", "L": "Lleida", "LE": "León", "LO": "La Rioja", "LU": "Lugo", "M": "Madrid", "MA": "Málaga",
	"ML": "Melilla", "MU": "Murcia", "NA": "Navarra", "O": "Asturias", "OR": "Ourense", "OU": "Ourense", "P": "Palencia",
	"PM": "Illes Balears", "PO": "Pontevedra", "S": "Cantabria", "SA": "Salamanca", "SE": "Sevilla", "SG": "Segovia", "SO": "Soria",
	"SS": "Gipuzkoa", "T": "Tarragona", "TE": "Teruel", "TF": "Santa Cruz de Tenerife", "TO": "Toledo", "V": "Valencia",
	"VA": "Valladolid", "VI": "Álava", "Z": "Zaragoza", "ZA": "Zamora",
}

var spainWords = parse.Lazy("alias.spain")

// spellOutProvince reads a province's letters, unless the site may be abroad, where CA is a state.
func (b *Building) spellOutProvince() {
	site := &b.Project.Site
	name, ok := provinceLetters[strings.ToUpper(strings.TrimSuffix(site.Province.V, "."))]
	hasOwnClimate := b.sources[schema.WeatherFile] != nil || b.sources[schema.Ambient] != nil
	if ok && (spainWords().Has(site.Country.V) || !site.Country.IsSet() && !hasOwnClimate && schema.MethodOf(&b.Project).Reads(schema.Province)) {
		site.Province = calc.Text{V: name, Origin: site.Province.Origin}
	}
}

var dayRange = regexp.MustCompile(`^(\pL+) (?:a |to )?(\pL+)$`)

// weekdays counts the days of a range from Monday to Friday or later, such as L-V.
func weekdays(text string) (float64, bool) {
	m := dayRange.FindStringSubmatch(strings.TrimPrefix(fuzzy.Fold(shorten(text)), "de "))
	if m == nil || !mondayWords().Has(m[1]) {
		return 0, false
	}
	i := slices.IndexFunc(lastDays, func(words func() parse.Words) bool { return words().Has(m[2]) })
	return float64(5 + i), i >= 0
}

var (
	mondayWords = parse.Lazy("alias.monday")
	lastDays    = []func() parse.Words{parse.Lazy("alias.friday"), parse.Lazy("alias.saturday"), parse.Lazy("alias.sunday")}
)

var dittoWords = parse.Lazy("alias.ditto")

func isDitto(c grid.Cell) bool {
	const longest = 8
	return c.Kind == grid.Text && len(c.Text) <= longest &&
		(slices.Contains([]string{`"`, `''`, "〃", "”", "“", "„", "»"}, parse.Trim(c.Text)) || dittoWords().Has(c.Text))
}

// fillDittos gives a cell with a ditto mark the value just above it. The book's own cells stay as they are.
func (f *File) fillDittos() {
	t := f.table
	var marks []cellRef
	t.body = slices.Clone(t.body)
	for i := 1; i < len(t.body); i++ {
		row, above := &t.body[i], t.body[i-1]
		if above.Index+1 != row.Index || !slices.ContainsFunc(row.Cells, isDitto) {
			continue
		}
		row.Cells = slices.Clone(row.Cells)
		for j, c := range row.Cells {
			if value := above.At(int(c.Column)); isDitto(c) && !isEmpty(value) && !isDitto(value) {
				row.Cells[j], marks = value, append(marks, t.sheet.ref(*row, c))
			}
		}
	}
	if marks != nil {
		f.Warnings = append(f.Warnings, marks[0].problem("", wording.New("rows.ditto", integer(len(marks)))))
	}
}
