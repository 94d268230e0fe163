package input

import (
	"strconv"
	"strings"
	"sync"

	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// rank says how surely a name means its field.
type rank uint8

const (
	// byHint is a word such as "Area", which is the field only in a sheet of climates or collectors.
	byHint rank = iota
	// byJargon is a word such as "Uds.", which is the field only if its values and the rest of the table agree.
	byJargon
	byAlias
	byName // the key or a label
	byMap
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
	// jargon finds names by their sorted words, which synonyms spell alike.
	jargon   map[string]name
	synonyms map[string]string
	// spellings are what a misspelt heading is compared with.
	spellings []string
	// choices gives each field's choices by key, label and alias.
	choices map[*schema.Field]*choiceNames
	// parts are by their sorted words.
	parts map[string]mapping.Part
}

var fieldNames = sync.OnceValue(func() *vocabulary { return newVocabulary(schema.All()) })

// rankParts are the parts of a field's wording that give names of each rank.
var rankParts = map[rank]string{byName: "label", byAlias: "aliases", byJargon: "jargon", byHint: "hints"}

func newVocabulary(fields []*schema.Field) *vocabulary {
	v := &vocabulary{names: map[string]name{}, short: map[string]string{}, choices: map[*schema.Field]*choiceNames{}}
	v.jargon, v.synonyms = map[string]name{}, map[string]string{}
	keys := wording.Keys()
	for _, key := range keys {
		for prefix, spellings := range map[string]map[string]string{"alias.word_": v.short, "alias.synonym_": v.synonyms} {
			if word, ok := strings.CutPrefix(key, prefix); ok {
				for spelling := range parse.WordsOf(key) {
					spellings[spelling] = word
				}
			}
		}
	}
	for _, f := range fields {
		v.add(name{field: f, text: f.Key, rank: byName, language: wording.English})
		if f.Key == f.Stem {
			v.add(name{field: f, text: f.Key + "_1", rank: byName, language: wording.English})
		}
		if f.Choices != nil {
			v.choices[f] = choicesOf(f, keys)
		}
	}
	for _, r := range []rank{byName, byAlias, byJargon, byHint} {
		for _, f := range fields {
			v.addSpellings(f, r)
		}
	}
	v.parts = partHeadings(v)
	return v
}

// addSpellings adds a field's names of one rank. Those of its stem take its number, so the first tilt is "Tilt" or "Tilt 1".
func (v *vocabulary) addSpellings(f *schema.Field, r rank) {
	key := f.WordingKey(rankParts[r])
	owner := strings.Split(key, ".")[1]
	for _, lang := range wording.Languages() {
		for _, text := range parse.Spellings(key, lang) {
			text, unit, _ := strings.Cut(strings.TrimSuffix(text, ")"), " (")
			if owner == f.Key {
				v.add(name{field: f, text: text, unit: unit, rank: r, language: lang})
			}
			if owner == f.Stem {
				v.add(name{field: f, text: text + " " + strconv.Itoa(f.Ordinal), unit: unit, rank: r, language: lang})
			}
		}
	}
}

func (v *vocabulary) add(n name) {
	v.addJargon(n)
	if n.rank > byJargon {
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
	if n, ok := v.names[v.key(text)]; ok {
		return n, true
	}
	return v.findInJargon(text)
}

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
	makeWords      = parse.Lazy("alias.heading_make")
	weightWords    = parse.Lazy("alias.heading_weight")
	totalWords     = parse.Lazy("alias.total")
	noteWords      = parse.Lazy("alias.note")
	remarkWords    = parse.Lazy("alias.remark")
	properNames    = parse.Lazy("alias.proper_name")
	sizeItWords    = parse.Lazy("alias.size_it")
)
