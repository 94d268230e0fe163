package batch

import (
	"strings"
	"unicode"
)

// cause is what the messages of several buildings may share.
type cause struct {
	severity           Severity
	file, field, words string
}

// messageGroups holds the buildings' messages until the end of a run, so that each cause is told once.
type messageGroups struct {
	order   []*messageGroup
	byCause map[cause]*messageGroup
}

type messageGroup struct {
	// first are the first few of count messages, and differ says that their figures are not all the same.
	first  []Message
	count  int
	differ bool
}

// maxNamed is how many buildings a shared message names.
const maxNamed = 6

func (g *messageGroups) add(m Message) {
	key := cause{m.Severity, m.File, m.Field, withoutFigures(m.Text)}
	group := g.byCause[key]
	if group == nil {
		if group = (&messageGroup{}); g.byCause == nil {
			g.byCause = map[cause]*messageGroup{}
		}
		g.order, g.byCause[key] = append(g.order, group), group
	}
	if group.count++; group.count <= maxNamed {
		group.first = append(group.first, m)
	}
	group.differ = group.differ || m.Text != group.first[0].Text
}

// withoutFigures drops a message's numbers, but for those in the user's quoted words.
func withoutFigures(text string) string {
	quoted := false
	return strings.Map(func(r rune) rune {
		switch {
		case r == '“' || r == '«' || r == '”' || r == '»':
			quoted = r == '“' || r == '«'
		case !quoted && (unicode.IsDigit(r) || strings.ContainsRune(".,-−", r)):
			return -1
		}
		return r
	}, text)
}

// messages are those to tell. A few that differ in their figures, or two errors, are worth their own lines.
func (g *messageGroup) messages() []Message {
	m := g.first[0]
	if g.count == 1 || g.differ && g.count <= maxNamed || m.Severity == Error && g.count == 2 {
		return g.first
	}
	lang := m.Language
	var others []string
	for _, other := range g.first[1:] {
		if other.Cell != "" && other.Cell != m.Cell {
			other.Building = other.Cell + " (" + other.Building + ")"
		}
		others = append(others, other.Building)
	}
	if more := g.count - len(g.first); more > 0 {
		others = append(others, lang.Text("map.more", lang.Number(float64(more), 0)))
	}
	key := "batch.shared"
	if g.differ {
		key = "batch.shared_alike"
	}
	m.Text = lang.Text(key, m.Text, lang.Number(float64(g.count), 0), lang.And(others))
	return []Message{m}
}

// tell passes a message on, or holds it back if it is a building's and the run groups them.
func (r *Run) tell(m Message) {
	switch {
	case r.Message == nil:
	case r.Group && m.Building != "":
		r.groups.add(m)
	default:
		r.Message(m)
	}
}

// tellGroups passes on what was held back: the errors last, where they stay in sight.
func (r *Run) tellGroups() {
	for _, errors := range []bool{false, true} {
		for _, g := range r.groups.order {
			if (g.first[0].Severity == Error) != errors {
				continue
			}
			for _, m := range g.messages() {
				r.Message(m)
			}
		}
	}
	r.groups = messageGroups{}
}
