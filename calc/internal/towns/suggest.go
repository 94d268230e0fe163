package towns

import (
	"math/bits"
	"slices"

	"github.com/hbollon/go-edlib"
)

// mostSuggestions is as many as a message can hold. A name that starts more towns than this suggests none.
const mostSuggestions = 12

// Suggestions names the towns that a name which fits none may have been meant for:
// those that start with it, or else those that it is most likely a misspelling of.
func (m Match) Suggestions() []string {
	if len(m.name) == 0 {
		return nil
	}
	found := m.startingWith()
	if found == nil {
		found = m.nearest()
	}
	if len(found) > mostSuggestions {
		return nil
	}
	return Names(found)
}

// Names lists towns with their provinces.
func Names(towns []*Town) (names []string) {
	for _, t := range towns {
		names = append(names, t.String())
	}
	return names
}

func (m Match) startingWith() (found []*Town) {
	if len(m.name) == 1 && isParticle(m.name[0]) {
		return nil
	}
	starts := func(name []string) bool { return len(name) >= len(m.name) && slices.Equal(name[:len(m.name)], m.name) }
	for _, s := range everyTown().spellings {
		fits := starts(s.words) || isArticle(s.words[0]) && starts(s.words[1:])
		if fits && m.in.holds(s.town.Province) && !slices.Contains(found, s.town) {
			found = append(found, s.town)
		}
	}
	return found
}

// nearest prefers a capital to towns that are as near.
func (m Match) nearest() (found []*Town) {
	key := exactKey(m.name)
	letters, least := lettersOf(key), allowedTypos(len(key))
	for _, s := range everyTown().spellings {
		// A typo changes the length by one at most, and the set of letters by two.
		gap := len(s.key) - len(key)
		if !m.in.holds(s.town.Province) || max(gap, -gap) > least || bits.OnesCount32(uint32(letters^s.letters)) > 2*least {
			continue
		}
		switch n := typos(key, s.key); {
		case n < least:
			found, least = []*Town{s.town}, n
		case n == least && !slices.Contains(found, s.town) && (found == nil || !found[0].IsCapital):
			found = append(found, s.town)
		}
	}
	return found
}

func allowedTypos(length int) int {
	switch {
	case length < 4:
		return 0
	case length < 8:
		return 1
	case length < 16:
		return 2
	}
	return 3
}

// typos counts two neighbours swapped as one.
func typos(a, b string) int { return edlib.OSADamerauLevenshteinDistance(a, b) }

// letterSet has a bit for each letter from a to z.
type letterSet uint32

func lettersOf(key string) (set letterSet) {
	for _, r := range key {
		if r >= 'a' && r <= 'z' {
			set |= 1 << (r - 'a')
		}
	}
	return set
}
