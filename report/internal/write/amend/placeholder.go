package amend

import (
	"regexp"
	"strings"
)

var placeholder = regexp.MustCompile(`\{\{([^{}]*)\}\}`)

// Placeholders lists what stands between the double braces of a text. It is false if some are left open.
func Placeholders(text string) (keys []string, ok bool) {
	for _, m := range placeholder.FindAllStringSubmatch(text, -1) {
		keys = append(keys, m[1])
	}
	return keys, !strings.Contains(placeholder.ReplaceAllLiteralString(text, " "), "{{")
}

// alone returns the placeholder of a text that holds nothing else.
func alone(text string) (key string, ok bool) {
	text = strings.TrimSpace(text)
	if m := placeholder.FindStringSubmatch(text); m != nil && m[0] == text {
		return m[1], true
	}
	return "", false
}

// substitute replaces the placeholders of a text that is cut into runs, each with its own
// font. The words go into the run where their placeholder starts, and are not searched in turn.
func substitute(runs []string, words func(key string) string) []string {
	text := strings.Join(runs, "")
	matches := placeholder.FindAllStringSubmatchIndex(text, -1)
	filled := make([]string, len(runs))
	at, end := 0, 0
	for i, run := range runs {
		var b strings.Builder
		for end += len(run); len(matches) > 0 && matches[0][0] < end; matches = matches[1:] {
			m := matches[0]
			b.WriteString(text[at:m[0]])
			b.WriteString(words(text[m[2]:m[3]]))
			at = m[1]
		}
		if at < end {
			b.WriteString(text[at:end])
			at = end
		}
		filled[i] = b.String()
	}
	return filled
}
