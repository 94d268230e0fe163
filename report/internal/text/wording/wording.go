// Package wording looks up the product's sentences and writes numbers and dates in each language.
//
// The key "demand.title" is the entry "title" of templates/wording/demand.toml.
package wording

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"sunsheet/templates"
)

// Language is a two-letter code.
type Language string

// The languages that have wording.
const (
	English Language = "en"
	Spanish Language = "es"
)

// Languages lists every language, the default first.
func Languages() []Language { return []Language{English, Spanish} }

// texts holds each language's wording by its keys.
type texts map[Language]map[string]string

var catalogue = sync.OnceValue(func() texts {
	all, err := load(templates.Files())
	if err != nil {
		panic(fmt.Sprintf("embedded wording: %v", err))
	}
	return all
})

func load(files fs.FS) (texts, error) {
	names, err := fs.Glob(files, "wording/*.toml")
	if err != nil {
		return nil, err
	}
	all := texts{}
	for _, name := range names {
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		var table map[string]any
		if err := toml.Unmarshal(data, &table); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		flatten(all, strings.TrimSuffix(path.Base(name), ".toml"), table)
	}
	return all, nil
}

// flatten adds the entries of a table, and of the tables within it, under their dotted keys.
func flatten(all texts, key string, table map[string]any) {
	for name, value := range table {
		switch value := value.(type) {
		case map[string]any:
			flatten(all, key+"."+name, value)
		case string:
			if all[Language(name)] == nil {
				all[Language(name)] = map[string]string{}
			}
			all[Language(name)][key] = value
		}
	}
}

// Has reports whether there is wording under key.
func Has(key string) bool {
	_, ok := catalogue()[English][key]
	return ok
}

// Keys lists every key, sorted.
func Keys() []string { return slices.Sorted(maps.Keys(catalogue()[English])) }

// Text returns the wording under key, with {1} to {9} replaced by args. The
// args are never searched for placeholders, so they may be users' text.
// A key without wording is a bug, and panics.
func (l Language) Text(key string, args ...string) string {
	text, ok := catalogue()[l][key]
	if !ok {
		panic(fmt.Sprintf("no wording for %q in %q", key, l))
	}
	if len(args) == 0 {
		return text
	}
	filled := make([]byte, 0, 512)
	for i := 0; i < len(text); i++ {
		if text[i] == '{' && i+2 < len(text) && text[i+2] == '}' {
			if n := int(text[i+1]) - '1'; n >= 0 && n < len(args) {
				filled = append(filled, args[n]...)
				i += 2
				continue
			}
		}
		filled = append(filled, text[i])
	}
	return string(filled)
}

// And joins items as "a, b and c".
func (l Language) And(items []string) string { return l.join("locale.and", items) }

// Or joins items as "a, b or c".
func (l Language) Or(items []string) string { return l.join("locale.or", items) }

func (l Language) join(key string, items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return l.Text(key, strings.Join(items[:last], ", "), items[last])
}

// Sentence gives a clause its capital and its full stop.
func Sentence(clause string) string {
	first, size := utf8.DecodeRuneInString(clause)
	if size == 0 {
		return ""
	}
	if last := clause[len(clause)-1]; last != '.' && last != '?' {
		clause += "."
	}
	return string(unicode.ToUpper(first)) + clause[size:]
}
