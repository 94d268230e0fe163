package grid

import (
	"regexp"
	"strings"
)

var separatorLine = regexp.MustCompile(`^(?i)"?sep=([\t -!#-/:-@|~^])"?[,;\t ]*(?:\r\n|\r|\n|$)`)

// declaredSeparator reads a first line such as sep=; and returns its length. A spreadsheet shows no row for it.
func declaredSeparator(text string) (separator byte, length int) {
	m := separatorLine.FindStringSubmatch(text[:min(len(text), 1024)])
	if m == nil {
		return 0, 0
	}
	return m[1][0], len(m[0])
}

// findSeparator tries each separator on the first records, and takes the one that
// makes them look most like a table. A tie goes to the one that is rarer in text.
func findSeparator(text string) byte {
	text = text[:min(len(text), 1<<20)]
	best, bestScore := byte(noSeparator), 0
	for _, separator := range []byte("\t;,") {
		if score := tableScore(text, separator); score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// shape is what one record looks like under a separator.
type shape struct {
	fields   int
	tight    int // separators that are neither punctuation nor a decimal mark
	decimal  int // commas between digits
	rival    bool
	numbers  bool // some field starts with a digit, which headers seldom do
	blank    bool
	unclosed bool // a quote is left open, as happens under the wrong separator
}

func (p *csvParser) shape() shape {
	s := shape{blank: true}
	for more := true; more; s.fields++ {
		start := p.pos
		value, closed := p.field()
		s.unclosed = s.unclosed || !closed
		raw := p.text[start:p.pos]
		value = strings.TrimSpace(value)
		s.blank = s.blank && value == ""
		s.numbers = s.numbers || value != "" && isDigit(value[0])
		s.rival = s.rival || !strings.HasPrefix(raw, `"`) && strings.ContainsAny(raw, ";\t")
		if more = p.advance(); !more {
			continue
		}
		switch after := p.text[p.pos:]; {
		case p.separator == ',' && raw != "" && isDigit(raw[len(raw)-1]) && after != "" && isDigit(after[0]):
			s.decimal++
		case p.separator == '\t' || !strings.HasPrefix(after, " "):
			s.tight++
		}
	}
	return s
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// tableScore is 0 for a separator that only occurs as punctuation or as a decimal mark.
func tableScore(text string, separator byte) int {
	const sampleRecords = 200
	p := &csvParser{text: text, separator: separator}
	score, previous, split, plausible := 0, 0, 0, false
	for seen := 0; seen < sampleRecords && p.pos < len(text); {
		s := p.shape()
		if s.blank {
			continue
		}
		seen++
		agrees := s.fields == previous
		if previous = s.fields; s.fields == 1 {
			continue
		}
		split++
		plausible = plausible || s.tight > 0 || seen == 1 || split == 1 && !s.numbers
		firm := s.tight > 0 || s.decimal > 0 && !s.rival
		switch {
		case s.unclosed, s.decimal == s.fields-1 && s.rival:
		case firm && agrees:
			score += 5
		case firm, agrees:
			score += 2
		default:
			score++
		}
	}
	if !plausible {
		return 0
	}
	return score
}
