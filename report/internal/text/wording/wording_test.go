package wording

import (
	"bytes"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sunsheet/report/internal/testkit/testenv"
)

func TestNumbersRoundAsSpreadsheetsDo(t *testing.T) {
	for _, c := range []struct {
		v                float64
		decimals         int
		english, spanish string
	}{
		{2.5, 0, "3", "3"}, {0.125, 2, "0.13", "0,13"}, {2.675, 2, "2.68", "2,68"}, {-1234.5, 0, "-1,235", "-1.235"},
		{-0.04, 1, "0.0", "0,0"}, {999999.96, 1, "1,000,000.0", "1.000.000,0"},
	} {
		if en, es := English.Number(c.v, c.decimals), Spanish.Number(c.v, c.decimals); en != c.english || es != c.spanish {
			t.Errorf("%g gives %s and %s, want %s and %s", c.v, en, es, c.english, c.spanish)
		}
	}
}

func TestUsersTextIsNotSearchedForPlaceholders(t *testing.T) {
	if got := English.And([]string{"{2}", "b"}); got != "{2} and b" {
		t.Errorf("got %q", got)
	}
}

func TestEveryEntryIsInEveryLanguageWithTheSamePlaceholders(t *testing.T) {
	placeholders := func(text string) []string {
		return slices.Compact(slices.Sorted(slices.Values(regexp.MustCompile(`\{\d\}`).FindAllString(text, -1))))
	}
	for lang, entries := range catalogue() {
		if !slices.Contains(Languages(), lang) || len(entries) != len(Keys()) {
			t.Errorf("%q has %d entries, and English %d", lang, len(entries), len(Keys()))
		}
	}
	for _, key := range Keys() {
		for _, lang := range Languages() {
			text := catalogue()[lang][key]
			if text == "" || !strings.HasPrefix(key, "locale.") && !slices.Equal(placeholders(text), placeholders(English.Text(key))) {
				t.Errorf("%s in %s is %q", key, lang, text)
			}
		}
	}
}

// sourceStrings lists the string literals of the product's source.
func sourceStrings(t *testing.T) map[string]bool {
	literals := map[string]bool{}
	err := filepath.WalkDir(testenv.Root(t), func(path string, _ fs.DirEntry, err error) error {
		isPage := strings.HasSuffix(path, ".html")
		if err != nil || !isPage && !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		if isPage { // whose actions are scanned as Go is
			source = bytes.Join(regexp.MustCompile(`\{\{.*?\}\}`).FindAll(source, -1), []byte("\n"))
		}
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(path, -1, len(source)), source, nil, 0)
		for _, kind, literal := s.Scan(); kind != token.EOF; _, kind, literal = s.Scan() {
			if text, err := strconv.Unquote(literal); kind == token.STRING && err == nil {
				literals[text] = true
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return literals
}

// A missing key panics only when its sentence is needed, so the source is searched for them.
func TestWordingAndSourceAgree(t *testing.T) {
	literals, files := sourceStrings(t), map[string]bool{}
	for _, key := range Keys() {
		file, entry, _ := strings.Cut(key, ".")
		files[file] = true
		// A key may be put together from a prefix and a name. Package schema checks those of fields.
		used := literals[key] || file == "field" || file == "alias"
		for cut := len(file) + 1; cut < len(key); cut++ {
			used = used || literals[key[:cut]] && (cut > len(file)+1 || literals[entry] || literals[entry[:strings.LastIndex(entry, "_")+1]])
		}
		if !used {
			t.Errorf("%s is never used", key)
		}
	}
	key := regexp.MustCompile(`^([a-z]+)\.[a-z0-9_]*[a-z0-9]$`)
	for text := range literals {
		if m := key.FindStringSubmatch(text); m != nil && files[m[1]] && !Has(text) && !slices.Contains([]string{".pdf", ".xlsx", ".xml", ".json", ".toml", ".csv"}, filepath.Ext(text)) {
			t.Errorf("%s has no wording", text)
		}
	}
}
