package pdf

import (
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// answerBox sets a single value that the reader fills in: its label, formula and note, beside a box to write in.
func (l *layout) answerBox(s document.Step, work formula.Working) box {
	const pad, boxWidth, boxHeight, forUnit, apart = 1.4, 32, 8, 17, 2
	x := l.left + stepIndent
	boxAt := l.right() - forUnit - boxWidth
	width := boxAt - x - apart

	text := textStrips(l.wrap(s.Var.Label, l.strong, width), x)
	text = append(append(text, strip{height: 0.7}), l.equationStrips(s, work, x, width)...)
	if note := textStrips(l.wrap(s.Note, l.small, width), x); len(note) > 0 {
		text = append(append(text, strip{height: 0.7}), note...)
	}
	whole := sideBySide(text)
	whole.height = max(whole.height, boxHeight)
	unit := l.fitted(s.Var.Unit.Label(l.lang), l.body, forUnit-1.5*apart)
	drawFirst(&whole, func(p *page, top, height float64) {
		y := top + (height-boxHeight)/2
		p.rect(rect{boxAt, y, boxWidth, boxHeight}, l.entry, pen{colour: l.muted, width: hairline})
		p.text(boxAt+boxWidth+apart, y+(boxHeight-l.body.leading())/2+l.body.baseline(), unit)
	})
	return box{above: 1.6, below: 1.6, strips: l.panel(tone{l.rule, l.band}, pad, []strip{whole})}
}
