package towns

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var (
	// articles and links are those of Castilian, Catalan and Galician.
	articles = strings.Fields("el la los las l els les es sa ses s o a os as")
	links    = strings.Fields("de del d dels des da do das dos y i e")

	abbreviations = map[string]string{"sta": "santa", "sto": "santo", "fra": "frontera", "ftra": "frontera"}
	// respell levels what the official languages write differently, as in Barakaldo and Baracaldo.
	respell = strings.NewReplacer("k", "c", "tx", "ch", "tz", "z", "ss", "s", "ny", "n")
)

// words splits a name, in lower case and without accents.
func words(name string) []string {
	plain := strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && (r == '·' || unicode.In(r, unicode.Mn, unicode.Cf)) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(name))
	all := strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for i, word := range all {
		if whole, ok := abbreviations[word]; ok {
			all[i] = whole
		}
	}
	return all
}

func isArticle(word string) bool { return slices.Contains(articles, word) }

func isParticle(word string) bool { return isArticle(word) || slices.Contains(links, word) }

// exactKey keeps the words in their order, which tells Mora de Rubielos from Rubielos de Mora.
// An article at the end goes to the front, since official lists write "Ejido, El".
func exactKey(name []string) string {
	if last := len(name) - 1; last > 0 && isArticle(name[last]) {
		return name[last] + strings.Join(name[:last], "")
	}
	return strings.Join(name, "")
}

// looseKey leaves out articles and links, and levels the spelling.
func looseKey(name []string) string {
	var key strings.Builder
	for i, word := range name {
		switch {
		case word == "sant":
			key.WriteString("san")
		case !isParticle(word), i == 0 && !isArticle(word): // as in Dos Hermanas
			key.WriteString(word)
		}
	}
	if key.Len() == 0 {
		return exactKey(name)
	}
	return respell.Replace(key.String())
}
