package input

import (
	"slices"
	"strings"
	"unicode"

	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
)

// spaced puts in the spaces that headings such as Viv2dorm and NºViviendas leave out.
func spaced(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	var last rune
	letters, lowers := 0, 0 // in a row, up to last
	for _, r := range text {
		isLetter, endsWord := unicode.IsLetter(r), unicode.IsDigit(last) || last == 'º' || last == 'ª'
		if isLetter && endsWord || letters >= 3 && unicode.IsDigit(r) || lowers >= 2 && unicode.IsUpper(r) {
			b.WriteByte(' ')
			letters, lowers = 0, 0
		}
		b.WriteRune(r)
		last, letters, lowers = r, letters+1, lowers+1
		if !isLetter {
			letters = 0
		}
		if !unicode.IsLower(r) {
			lowers = 0
		}
	}
	return b.String()
}

// wordsOf gives a name's words, each in one spelling and in no order of the user's.
func (v *vocabulary) wordsOf(text string) []string {
	var words []string
	for word := range strings.FieldsSeq(fuzzy.Fold(spaced(text))) {
		for _, spellings := range []map[string]string{v.short, v.synonyms} {
			if same, ok := spellings[word]; ok {
				word = same
			}
		}
		if word != "" {
			words = append(words, word)
		}
	}
	slices.Sort(words)
	return words
}

func (v *vocabulary) sortedWords(text string) string { return strings.Join(v.wordsOf(text), " ") }

// qualifier is a kind of word that leaves the names of some fields as they are.
type qualifier struct {
	words func() parse.Words
	suits func(*schema.Field) bool
}

func isCount(f *schema.Field) bool { return f.Kind == schema.Count || f.UsuallyWhole }

var qualifiers = []qualifier{
	{parse.Lazy("alias.qualifier"), func(f *schema.Field) bool { return !f.IsDescriptive() }},
	{parse.Lazy("alias.qualifier_count"), isCount},
	{parse.Lazy("alias.qualifier_monthly"), func(f *schema.Field) bool { return f.Kind == schema.Monthly }},
	{parse.Lazy("alias.qualifier_total"), func(f *schema.Field) bool {
		return isCount(f) && f != schema.Bedrooms || is(schema.DailyLitres, schema.StorageLitres, schema.InstalledCost)(f)
	}},
}

// findInJargon finds a name whose words are abbreviated, in another order, or with a qualifier such as "planned".
func (v *vocabulary) findInJargon(text string) (name, bool) {
	all := v.wordsOf(text)
	var at []int
	var kinds []qualifier
	for i, word := range all {
		if k := slices.IndexFunc(qualifiers, func(q qualifier) bool { return q.words()[word] }); k >= 0 && len(at) < 4 {
			at, kinds = append(at, i), append(kinds, qualifiers[k])
		}
	}
	// Each set of the qualifiers is left out in turn, since one may belong to the name.
	for set := range 1 << len(at) {
		words := slices.Clone(all)
		var dropped []qualifier
		for i := len(at) - 1; i >= 0; i-- {
			if set&(1<<i) != 0 {
				words, dropped = slices.Delete(words, at[i], at[i]+1), append(dropped, kinds[i])
			}
		}
		n, ok := v.jargon[strings.Join(words, " ")]
		if ok && !slices.ContainsFunc(dropped, func(q qualifier) bool { return !q.suits(n.field) }) {
			return n, true
		}
	}
	return name{}, false
}

// addJargon lets a name be found by its words. Free text for a report is taken only by a name that is spelt out.
func (v *vocabulary) addJargon(n name) {
	key := v.sortedWords(n.text)
	if key == "" || isProse(n.field) {
		return
	}
	n.rank = min(n.rank, byJargon)
	switch old, taken := v.jargon[key]; {
	case !taken:
		v.jargon[key] = n
	case old.field == n.field && old.language != n.language:
		old.language = ""
		v.jargon[key] = old
	}
}

// qualifies reports whether a note is a word that leaves a field as it is.
func qualifies(note string, f *schema.Field) bool {
	return slices.ContainsFunc(qualifiers, func(q qualifier) bool { return q.words().Has(note) && q.suits(f) })
}
