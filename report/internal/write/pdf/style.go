package pdf

import (
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
)

const (
	pointsPerMM = 72 / 25.4
	// lineSpacing is the distance between baselines, in type sizes.
	lineSpacing = 1.32
	hairline    = 0.15
	thinLine    = 0.3
	cornerMM    = 1.2
	blockGap    = 3.6
)

// colour is not painted if it is empty.
type colour = theme.Colour

const white = theme.White

type style struct {
	face   face
	size   float64
	colour colour
}

func (s *style) em() float64      { return s.size / pointsPerMM }
func (s *style) leading() float64 { return s.em() * lineSpacing }

// baseline is how far below the top of a line the letters stand, so that capitals are centred in it.
func (s *style) baseline() float64 { return s.leading()/2 + 0.34*s.em() }

func (s *style) withSize(size float64) *style { return &style{s.face, size, s.colour} }
func (s *style) withColour(c colour) *style   { return &style{s.face, s.size, c} }
func (s *style) withFace(f face) *style       { return &style{f, s.size, s.colour} }

type tone struct{ strong, tint colour }

// styles are the theme's colours, and the type for each job.
type styles struct {
	ink, muted, primary, accent, rule, band, entry colour
	head, title, onTitle, kindOnTitle              colour
	series                                         []colour
	tones                                          map[document.Tone]tone

	chapter, heading, body, strong, small, tiny, caption, formula *style
	// compact is true of a document that is set to take few pages.
	compact bool
}

// closeSpacing is the part of the space between blocks that a closely set document keeps.
const closeSpacing = 0.6

func (k *styles) setClosely() {
	k.compact = true
	k.chapter, k.heading, k.body, k.formula = k.chapter.withSize(11), k.heading.withSize(9), k.body.withSize(8.5), k.formula.withSize(9)
}

func stylesOf(p theme.Palette) *styles {
	pair := func(p theme.Pair) tone { return tone{p.Strong, p.Tint} }
	k := &styles{
		ink: p.Ink, muted: p.Muted, primary: p.Primary, accent: p.Accent,
		rule: p.Rule, band: p.Band, entry: p.Entry, series: p.Series,
		head: p.Head, title: p.Title, onTitle: p.OnTitle, kindOnTitle: p.KindOnTitle,
		tones: map[document.Tone]tone{
			document.Neutral: pair(p.Neutral), document.Good: pair(p.Good),
			document.Caution: pair(p.Caution), document.Bad: pair(p.Bad),
		},
	}
	k.chapter = &style{bold, 14, k.primary}
	k.heading = &style{bold, 10.5, k.primary}
	k.body = &style{regular, 9.5, k.ink}
	k.strong = &style{bold, 9, k.ink}
	k.small = &style{regular, 8, k.muted}
	k.tiny = &style{regular, 7.5, k.muted}
	k.caption = &style{regular, 8.5, k.ink}
	k.formula = &style{regular, 10, k.ink}
	return k
}
