package schema

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/text/wording"
)

// Go would put off a declaration that refers to a later variable, and so move the field in every form.
func TestFieldsStandInTheOrderOfTheirDeclarations(t *testing.T) {
	files, err := filepath.Glob("fields_*.go")
	if err != nil {
		t.Fatal(err)
	}
	var written, initialised []string
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(`(?:Field\{\s*Key: |addEnergy\()"(\w+)"`).FindAllSubmatch(source, -1) {
			written = append(written, string(match[1]))
		}
	}
	for _, f := range declared {
		switch {
		case f.MonthsOf != nil:
		case f.Ordinal == 0:
			initialised = append(initialised, f.Key)
		case f.Ordinal == 1:
			initialised = append(initialised, f.Stem)
		}
	}
	if !slices.Equal(written, initialised) {
		t.Errorf("declared as %v\ninitialised as %v", written, initialised)
	}
}

func TestEachFieldHasItsOwnKeyAndPlace(t *testing.T) {
	var p calc.Project
	for _, f := range All() {
		if ByKey(f.Key) != f || f.Origin(&p) != calc.Blank {
			t.Errorf("%s shares its key, or its place in the project, with another field", f.Key)
		}
		switch {
		case f.Number != nil:
			f.Number(&p).Origin = calc.Given
		case f.Series != nil:
			f.Series(&p).Origin = calc.Given
		case f.Boolean != nil:
			f.Boolean(&p).Origin = calc.Given
		default:
			f.Words(&p).Origin = calc.Given
		}
	}
}

func TestANumberedFieldTakesTheWordingOfTheFirst(t *testing.T) {
	first, second := numbered(*LitresPerPerson, 1), numbered(*LitresPerPerson, 2)
	if first.Key != "litres_per_person" || first.Symbol != "d_{u}" || second.Key != "litres_per_person_2" || second.Symbol != "d_{u,2}" {
		t.Errorf("got %s %s and %s %s", first.Key, first.Symbol, second.Key, second.Symbol)
	}
	for _, lang := range wording.Languages() {
		if second.Label(lang) != first.Label(lang)+" 2" || second.Help(lang) != first.Help(lang) {
			t.Errorf("%s: got %q, %q", lang, second.Label(lang), second.Help(lang))
		}
	}
}

func TestEveryExampleComputes(t *testing.T) {
	for _, m := range Methods() {
		p := m.Example(wording.English)
		p.Rules.Method = calc.Give(m.Key)
		if d, err := calc.Compute(p); err != nil || (d.Yearly != nil) != m.IsYearly() {
			t.Errorf("%s: %v", m.Key, err)
		}
	}
}

func TestFieldWordingAndDeclarationsAgree(t *testing.T) {
	allowed := map[string]bool{}
	for _, f := range All() {
		for _, part := range []string{"label", "help", "aliases", "jargon", "hints", "expected", "choice_fillers"} {
			allowed[f.WordingKey(part)] = true
		}
		for _, choice := range f.Choices {
			allowed[f.WordingKey("choices."+choice)], allowed[f.WordingKey("choice_aliases."+choice)] = true, true
		}
		if !wording.Has(f.WordingKey("label")) || !wording.Has(f.WordingKey("help")) {
			t.Errorf("%s lacks its label or its help", f.Key)
		}
	}
	for _, key := range wording.Keys() {
		// A vague word needs its question.
		question := strings.Replace(key, ".vague", ".expected_if_vague", 1)
		allowed[key] = allowed[key] || question != key && wording.Has(question) || strings.Contains(key, ".expected_if_vague")
		if strings.HasPrefix(key, "field.") && !allowed[key] {
			t.Errorf("%s belongs to no field or choice", key)
		}
	}
}
