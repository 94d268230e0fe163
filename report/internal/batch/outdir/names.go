package outdir

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// maxStemBytes leaves room for a folder within the 218 characters of a path that Excel opens.
const maxStemBytes = 120

// device matches the names that Windows keeps for devices, whatever extension follows.
var device = regexp.MustCompile(`^(?i:con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)`)

// Stems turns ids into file names without extension that are safe and distinct on
// Windows, macOS and Linux, and differ from the reserved ones. An id that is safe
// stays as it is. The names do not depend on the ids' order, unless two are equal.
func Stems(ids []string, reserved ...string) []string {
	stems := make([]string, len(ids))
	order := make([]int, len(ids))
	for i, id := range ids {
		stems[i], order[i] = sanitize(id), i
	}
	// Where several ids give one name, an id that needed no change keeps it.
	changed := func(i int) int {
		if stems[i] == ids[i] {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Or(changed(a)-changed(b), cmp.Compare(ids[a], ids[b])) })

	taken := map[string]bool{}
	claim := func(stem string) bool {
		key := FoldCase(stem)
		free := !taken[key]
		taken[key] = true
		return free
	}
	for _, stem := range reserved {
		claim(stem)
	}
	duplicates := slices.DeleteFunc(order, func(i int) bool { return claim(stems[i]) })
	tries := map[string]int{}
	for _, i := range duplicates {
		for wanted, id := stems[i], ids[i]; !claim(stems[i]); tries[id]++ {
			stems[i] = withHash(wanted, id, tries[id])
		}
	}
	return stems
}

// sanitize replaces what some file system forbids, hides or would read as something else.
func sanitize(id string) string {
	stem := strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune(`/\:*?"<>|`, r), r == utf8.RuneError:
			return '_'
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return '_'
		}
		return r
	}, id)
	stem = norm.NFC.String(strings.Trim(stem, ". "))
	isLockFile := strings.HasPrefix(stem, "~$")
	if stem == "" || isLockFile || device.MatchString(stem) {
		stem = "_" + stem
	}
	if len(stem) > maxStemBytes {
		return withHash(stem, id, 0)
	}
	return stem
}

// withHash ends a stem with a short hash of its id.
func withHash(stem, id string, try int) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %s", try, id))
	tag := fmt.Sprintf("-%x", sum[:3])
	stem = strings.ToValidUTF8(stem[:min(len(stem), maxStemBytes-len(tag))], "")
	return stem + tag
}

// FoldCase makes names equal that Windows or macOS takes for one file.
func FoldCase(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return strings.ToLower(name)
	}
	return norm.NFC.String(cases.Fold().String(strings.ToUpper(norm.NFD.String(name))))
}
