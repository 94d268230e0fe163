package outdir

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"
)

func TestStems(t *testing.T) {
	const tag = `-[0-9a-f]{6}`
	cases := []struct{ id, want string }{
		{"B-07", "B-07"}, {"Calle Mayor 3, 2º", "Calle Mayor 3, 2º"}, {"東京", "東京"},
		{"../x", "_x"}, {`C:\y`, "C__y"}, {"C/ Sol", "C_ Sol"}, {"..", "_"}, {".hidden", "hidden"}, {"S.A. ", `S\.A`},
		{"CON", "_CON"}, {"lpt1.old", `_lpt1\.old`}, {"Console", "Console"}, {"~$b", `_~\$b`},
		{"two\nlines\x1b\u202e", "two lines__"},
		{"Summary", "Summary" + tag},
		{"a", "a" + tag}, {"A", "A"},
		{"p?", "p_" + tag}, {"p_", "p_"},
		{"e\u0301", "é" + tag}, {"é", "é"},
		{"same", "same"}, {"same", "same" + tag},
		{strings.Repeat("ñ", 200), "(ñ){56}" + tag},
	}
	var ids []string
	for _, c := range cases {
		ids = append(ids, c.id)
	}
	for i, got := range Stems(ids, "summary") {
		if !regexp.MustCompile("^" + cases[i].want + "$").MatchString(got) {
			t.Errorf("%q gives %q, want %s", cases[i].id, got, cases[i].want)
		}
	}
}

func TestStemsAreSafeDistinctAndStable(t *testing.T) {
	piece := rapid.SampledFrom([]string{
		"a", "A", ".", " ", "/", `\`, "_", "é", "e\u0301", "É", "NUL", "summary", "\x00", "\xff", strings.Repeat("ß", 70),
	})
	id := rapid.Map(rapid.SliceOfN(piece, 0, 3), func(pieces []string) string { return strings.Join(pieces, "") })
	for seed := range 200 {
		ids := rapid.SliceOfNDistinct(id, 1, 30, rapid.ID).Example(seed)
		stems := Stems(ids, "summary")
		seen := []string{"summary"}
		for _, stem := range stems {
			switch {
			case !filepath.IsLocal(stem + ".pdf"), strings.ContainsAny(stem, `/\`), strings.ContainsFunc(stem, unicode.IsControl),
				!utf8.ValidString(stem), len(stem) > maxStemBytes, strings.Trim(stem, ". ") != stem, stem == "", stem == "NUL":
				t.Fatalf("%q is not safe", stem)
			case slices.ContainsFunc(seen, func(other string) bool { return strings.EqualFold(other, norm.NFD.String(stem)) }):
				t.Fatalf("%q is taken twice", stem)
			}
			seen = append(seen, norm.NFD.String(stem))
		}
		slices.Reverse(ids)
		slices.Reverse(stems)
		if again := Stems(ids, "summary"); !slices.Equal(again, stems) {
			t.Fatalf("in another order, %q become %q", stems, again)
		}
	}
}
