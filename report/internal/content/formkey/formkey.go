// Package formkey gives the value of each key that an office's own form may ask for:
// those of the fields, and those of the JSON results. Both come from their declarations.
package formkey

import (
	"maps"
	"math"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"sunsheet/calc"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// Building is what a form is filled from.
type Building struct {
	// Record must hold no warning that the report does not.
	Record      *result.Record
	Typed, Used *calc.Project
	Language    wording.Language
	Date        time.Time
}

// getter gives an empty cell where its key does not apply.
type getter func(*Building) document.Cell

// getters are asked in order, so a result comes before the field of the same key.
var getters = sync.OnceValue(func() map[string][]getter {
	all := map[string][]getter{
		"date": {func(b *Building) document.Cell {
			return document.Cell{Text: b.Date.Format(time.DateOnly), IsDate: true}
		}},
		"status_label": {func(b *Building) document.Cell {
			return document.TextCell(summary.Status(b.Language, b.Record.Status).Text)
		}},
		"method_label":     {fieldGetter(schema.MethodField, 0)},
		"regulation_label": {fieldGetter(schema.RegulationField, 0)},
	}
	keys := resultKeys{full: all, short: map[string][]getter{}}
	keys.addStruct("", reflect.TypeFor[result.Record](), func(b *Building) reflect.Value { return reflect.ValueOf(b.Record).Elem() })
	for _, f := range schema.All() {
		if f.Series == nil {
			all[f.Key] = append(all[f.Key], fieldGetter(f, 0))
		}
		for m := 0; m < 12 && f.Series != nil; m++ {
			all[inMonth(f.Key, m)] = append(all[inMonth(f.Key, m)], fieldGetter(f, m))
		}
	}
	for key, meant := range keys.short {
		if all[key] == nil && len(meant) == 1 {
			all[key] = meant
		}
	}
	return all
})

func inMonth(key string, m int) string { return key + "_" + strconv.Itoa(m+1) }

// fieldGetter gives the value that was used, or else the one that was typed. A form has no use for a folder's name.
func fieldGetter(f *schema.Field, m int) getter {
	return func(b *Building) document.Cell {
		p := b.Used
		if f.Origin(p) == calc.Blank {
			p = b.Typed
		}
		c := form.Cell(f, p, m, b.Language)
		if f.Kind == schema.Path && c.Text != "" {
			c.Text = filepath.Base(c.Text)
		}
		return c
	}
}

// Key is a checked placeholder: a key, and how to write its number.
type Key struct {
	name string
	// decimals is −1 where none are asked for.
	decimals int
	percent  bool
}

var (
	separators = regexp.MustCompile(`[\s\x{a0}.\[\]_]+`)
	format     = regexp.MustCompile(`^(\d)?\s*(%)?$`)
)

func normal(name string) string {
	return strings.Trim(separators.ReplaceAllString(strings.ToLower(name), "_"), "_")
}

// Parse reads what stands between a placeholder's braces, such as "solar_fraction" or "solar_fraction:1%".
func Parse(placeholder string) (Key, *wording.Message) {
	const maxShown = 60
	if placeholder = strings.ToValidUTF8(strings.TrimSpace(placeholder), ""); len(placeholder) > maxShown {
		return Key{}, wording.Say("ownform.unknown", strings.ToValidUTF8(placeholder[:maxShown], "")+"…")
	}
	name, how, _ := strings.Cut(placeholder, ":")
	key := Key{name: normal(name), decimals: -1}
	if getters()[key.name] == nil {
		if IsMonthly(name) {
			return key, wording.Say("ownform.needs_month", key.name)
		}
		if meant, ok := Near(name); ok {
			return key, wording.Say("ownform.unknown_near", strings.TrimSpace(name), meant)
		}
		return key, wording.Say("ownform.unknown", strings.TrimSpace(name))
	}
	m := format.FindStringSubmatch(strings.TrimSpace(how))
	if m == nil {
		return key, wording.Say("ownform.bad_format", how)
	}
	if key.percent = m[2] != ""; m[1] != "" {
		key.decimals = int(m[1][0] - '0')
	}
	return key, nil
}

// IsMonthly reports whether a name is a key once it ends in any month's number.
func IsMonthly(name string) bool { return getters()[inMonth(normal(name), 11)] != nil }

// Near finds the key that a name may be a misspelling of.
func Near(name string) (string, bool) { return fuzzy.Closest(normal(name), sortedKeys()) }

var sortedKeys = sync.OnceValue(func() []string { return slices.Sorted(maps.Keys(getters())) })

// Of gives a key's value for a cell that holds nothing else, and its words within a sentence.
func (k Key) Of(b *Building) (alone document.Cell, words string) {
	for _, get := range getters()[k.name] {
		if alone = get(b); alone.IsNumber || alone.Text != "" {
			break
		}
	}
	lang, n := b.Language, alone.Number
	day, err := time.Parse(time.DateOnly, alone.Text)
	switch {
	case alone.IsDate && err == nil:
		return alone, lang.Date(day)
	case !alone.IsNumber:
		return alone, alone.Text
	case k.percent && k.decimals < 0:
		words = lang.Percent(n, 1)
	case k.percent:
		words = lang.Percent(n, k.decimals)
	case k.decimals >= 0:
		alone.Number = wording.Round(n, k.decimals)
		return alone, lang.Number(n, k.decimals)
	default:
		return alone, lang.Exact(readable(n))
	}
	return document.TextCell(words), words
}

// readable leaves a number that somebody may have typed as it is, and rounds any other to four digits, or to a whole number.
func readable(n float64) float64 {
	const typedDecimals, digits = 5, 4
	if n == wording.Round(n, typedDecimals) {
		return n
	}
	return wording.Round(n, max(0, digits-1-int(math.Floor(math.Log10(math.Abs(n))))))
}
