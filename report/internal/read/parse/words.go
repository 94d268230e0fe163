package parse

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// Spellings lists the alternatives that a wording entry gives, parted by bars, in one language.
func Spellings(key string, lang wording.Language) []string {
	if !wording.Has(key) {
		return nil
	}
	return strings.Split(lang.Text(key), " | ")
}

// Words is a set of names, compared without regard to case, accents or punctuation.
type Words map[string]bool

// WordsOf gathers the spellings of wording entries in every language.
func WordsOf(keys ...string) Words {
	w := Words{}
	for _, key := range keys {
		for _, lang := range wording.Languages() {
			for _, s := range Spellings(key, lang) {
				w[fuzzy.Key(s)] = true
			}
		}
	}
	return w
}

// Has reports whether text is one of the names.
func (w Words) Has(text string) bool {
	const longest = 80
	return text != "" && len(text) <= longest && w[fuzzy.Key(text)]
}

// Lazy gathers Words on first use.
func Lazy(keys ...string) func() Words {
	return sync.OnceValue(func() Words { return WordsOf(keys...) })
}

var yesWords, noWords = Lazy("parse.yes"), Lazy("parse.no")

// YesNo reads yes, no, sí, true, 1 and the like.
func YesNo(text string) (yes, ok bool) {
	if f, ok := Number(text); ok {
		return f.Value == 1, f.Unit == "" && (f.Value == 0 || f.Value == 1)
	}
	if strings.ContainsAny(text, "?/0123456789") {
		return false, false
	}
	yes = yesWords().Has(text) || Trim(text) == "✓" || Trim(text) == "✔"
	return yes, yes || noWords().Has(text)
}

// Choices finds a choice by any of its names.
type Choices map[string]string

// Add gives a choice more names. A name that is taken keeps its choice.
func (c Choices) Add(choice string, names ...string) {
	for _, name := range names {
		if key := choiceKey(name); key != "" && c[key] == "" {
			c[key] = choice
		}
	}
}

// Find returns the choice that text names.
func (c Choices) Find(text string) (string, bool) {
	choice, ok := c[choiceKey(text)]
	return choice, ok
}

var starRating = regexp.MustCompile(`(?:de )?(\d|\b(?:one|two|three|four|five|una|dos|tres|cuatro|cinco))` +
	` ?(?:\*+|stars?\b|estrellas?\b)|\*(?: ?\*)*`)

// choiceKey spells a name one way: "Hotel ****", "4-star hotel" and "hotel_4" are all hotel4.
func choiceKey(text string) string { return strings.Join(ChoiceWords(text), "") }

// ChoiceWords are the folded words of a choice's name, with a hotel's class as a digit, last.
func ChoiceWords(text string) []string {
	// Folding would drop the sign of -4 and the point of 1.5.
	if f, ok := Number(text); ok && (f.Unit == "" || f.Value < 0 || f.Mark != 0) {
		return []string{strconv.FormatFloat(f.Value, 'f', -1, 64) + f.Unit}
	}
	folded := fuzzy.Fold(strings.ReplaceAll(text, "⭐", "*"))
	if strings.Contains(folded, "*") || strings.Contains(folded, "star") || strings.Contains(folded, "estrella") {
		if m := starRating.FindStringSubmatch(folded); m != nil {
			stars := m[1]
			if stars == "" {
				stars = strconv.Itoa(strings.Count(m[0], "*"))
			}
			for n := 1; n <= 5 && len(stars) > 1; n++ {
				if digit := strconv.Itoa(n); WordsOf("parse.number_" + digit).Has(stars) {
					stars = digit
				}
			}
			folded = strings.Replace(folded, m[0], " ", 1) + " " + stars
		}
	}
	return strings.Fields(folded)
}
