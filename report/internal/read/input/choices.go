package input

import (
	"cmp"
	"slices"
	"strings"

	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// questionMark starts what a name stands for when it names several choices at once. The key of the question's wording follows.
const questionMark = "?"

// choiceNames finds a field's choices by key, label and alias, and the questions that its vague words bring.
type choiceNames struct {
	exact parse.Choices
	// loose is by looseKey. A key that two meanings share is empty.
	loose   map[string]string
	fillers parse.Words
	// spellings are all the names, and meanings what each stands for.
	spellings []string
	meanings  map[string]string
}

func choicesOf(f *schema.Field, keys []string) *choiceNames {
	c := &choiceNames{exact: parse.Choices{}, loose: map[string]string{}, meanings: map[string]string{}}
	c.fillers = parse.WordsOf(f.WordingKey("choice_fillers"), "alias.word_")
	add := func(meaning, key string) {
		for _, lang := range wording.Languages() {
			c.add(meaning, parse.Spellings(key, lang)...)
		}
	}
	for _, key := range f.Choices {
		c.add(key, key)
	}
	for _, part := range []string{"choices.", "choice_aliases."} {
		for _, key := range f.Choices {
			add(key, f.WordingKey(part+key))
		}
	}
	prefix := "field." + cmp.Or(f.Stem, f.Key) + ".vague"
	from, _ := slices.BinarySearch(keys, prefix)
	for ; from < len(keys) && strings.HasPrefix(keys[from], prefix); from++ {
		add(questionMark+strings.Replace(keys[from], ".vague", ".expected_if_vague", 1), keys[from])
	}
	return c
}

func (c *choiceNames) add(meaning string, names ...string) {
	c.exact.Add(meaning, names...)
	c.spellings = append(c.spellings, names...)
	for _, name := range names {
		key := c.looseKey(name)
		if first, taken := c.loose[key]; taken && first != meaning {
			c.loose[key] = ""
		} else {
			c.loose[key] = meaning
		}
		c.meanings[name] = cmp.Or(c.meanings[name], meaning)
	}
}

// looseKey disregards plurals, the order of the words, and words such as "boiler" that add nothing.
func (c *choiceNames) looseKey(text string) string {
	words := slices.DeleteFunc(parse.ChoiceWords(text), func(word string) bool { return c.fillers[word] })
	for i, word := range words {
		if len(word) > 3 {
			words[i] = strings.TrimSuffix(strings.TrimSuffix(word, "s"), "e")
		}
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

// meaning is a choice's key, a question, or empty.
func (c *choiceNames) meaning(text string) string {
	if len(text) > maxHeadingBytes {
		return ""
	}
	if meaning, ok := c.exact.Find(text); ok {
		return meaning
	}
	if key := c.looseKey(text); key != "" {
		return c.loose[key]
	}
	return ""
}

// Find returns the choice that text names.
func (c *choiceNames) Find(text string) (string, bool) {
	meaning := c.meaning(text)
	return meaning, meaning != "" && !strings.HasPrefix(meaning, questionMark)
}

func (r *cellReader) choice() (string, *wording.Message) {
	text, names := CellText(r.cell), fieldNames().choices[r.Field]
	meaning := names.meaning(text)
	if question, ok := strings.CutPrefix(meaning, questionMark); ok {
		r.isQuestion = true
		return "", r.refuse(wording.New(question))
	}
	if meaning != "" {
		return meaning, nil
	}
	refusal := r.refuse(r.expected())
	if len(text) > maxHeadingBytes {
		return "", refusal
	}
	f := r.Field
	return "", wording.New("input.with_ending", refusal, wording.Lazy(func(lang wording.Language) string {
		near, _ := fuzzy.Misspelt(text, names.spellings, func(name string) string { return names.meanings[name] })
		if choice, ok := names.Find(near); ok {
			return lang.Text("input.suggestion", "", f.ChoiceLabel(lang, choice))
		}
		return ""
	}))
}
