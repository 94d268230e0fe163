package input

import (
	"strings"
	"sync"

	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// rank says how surely a name means its field.
type rank uint8

const (
	// byHint is a word such as "Area", which is the field only in a sheet of climates or collectors.
	byHint rank = iota
	byAlias
	byName // the key or a label
)

// name is one way to call a field.
type name struct {
	field *schema.Field
	text  string
	unit  string // that the name implies, as "gallons a day" does
	rank  rank
	// language is empty if the name is the same in several.
	language wording.Language
}

type vocabulary struct {
	names map[string]name
	// short spells alike the words that people abbreviate, and drops those that they leave out.
	short map[string]string
	// spellings are what a misspelt heading is compared with.
	spellings []string
}

var known = sync.OnceValue(func() *vocabulary {
	v := &vocabulary{names: map[string]name{}, short: map[string]string{}}
	for _, word := range []string{"", "temperature", "number", "coefficient", "irradiation", "bedroom", "dwelling", "area", "volume", "efficiency", "maximum", "minimum"} {
		for spelling := range parse.WordsOf("alias.word_" + word) {
			v.short[spelling] = word
		}
	}
	for _, f := range schema.All() {
		v.add(name{field: f, text: f.Key, rank: byName, language: wording.English})
	}
	for _, r := range []rank{byName, byAlias, byHint} {
		for _, f := range schema.All() {
			for _, lang := range wording.Languages() {
				for _, text := range parse.Spellings([]string{"alias.hint_", "alias.", "field."}[r]+f.Key, lang) {
					text, unit, _ := strings.Cut(strings.TrimSuffix(text, ")"), " (")
					v.add(name{field: f, text: text, unit: unit, rank: r, language: lang})
				}
			}
		}
	}
	return v
})

func (v *vocabulary) add(n name) {
	if n.rank > byHint {
		v.spellings = append(v.spellings, n.text)
	}
	for _, key := range []string{fuzzy.Key(n.text), v.key(n.text)} {
		switch old, taken := v.names[key]; {
		case !taken:
			v.names[key] = n
		case old.field == n.field && old.language != n.language && old.rank == n.rank:
			old.language = ""
			v.names[key] = old
		}
	}
}

func (v *vocabulary) key(text string) string {
	var b strings.Builder
	for word := range strings.FieldsSeq(fuzzy.Fold(text)) {
		if short, ok := v.short[word]; ok {
			word = short
		}
		b.WriteString(word)
	}
	return b.String()
}

func (v *vocabulary) find(text string) (name, bool) {
	if n, ok := v.names[fuzzy.Key(text)]; ok {
		return n, true
	}
	n, ok := v.names[v.key(text)]
	return n, ok
}

// choicesOf gives each field's choices by key, label and alias.
var choicesOf = sync.OnceValue(func() map[string]parse.Choices {
	all := map[string]parse.Choices{}
	for _, f := range schema.All() {
		choices := parse.Choices{}
		for _, key := range f.Choices {
			choices.Add(key, key)
		}
		for _, file := range []string{"choice.", "alias."} {
			for _, key := range f.Choices {
				for _, lang := range wording.Languages() {
					choices.Add(key, parse.Spellings(file+f.Key+"_"+key, lang)...)
				}
			}
		}
		all[f.Key] = choices
	}
	return all
})

// The headings that are not fields.
var (
	fieldWords     = parse.Lazy("sheet.field", "alias.heading_field")
	valueWords     = parse.Lazy("sheet.value", "alias.heading_value")
	unitWords      = parse.Lazy("sheet.unit", "alias.heading_unit")
	usedWords      = parse.Lazy("sheet.used")
	originWords    = parse.Lazy("sheet.origin")
	keyWords       = parse.Lazy("sheet.key", "alias.heading_key")
	asideWords     = parse.Lazy("sheet.origin", "sheet.help", "alias.heading_aside")
	monthWords     = parse.Lazy("sheet.month", "alias.heading_month")
	monthUsedWords = parse.Lazy("sheet.month_used")
	hourWords      = parse.Lazy("sheet.hour", "alias.heading_hour")
	absorbedWords  = parse.Lazy("alias.heading_absorbed")
	entryWords     = parse.Lazy("alias.heading_entry")
	weightWords    = parse.Lazy("alias.heading_weight")
	totalWords     = parse.Lazy("alias.total")
	noteWords      = parse.Lazy("alias.note")
	remarkWords    = parse.Lazy("alias.remark")
	sizeItWords    = parse.Lazy("alias.size_it")
)
