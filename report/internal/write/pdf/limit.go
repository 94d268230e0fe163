package pdf

import (
	"cmp"
	"slices"

	"sunsheet/report/internal/model/document"
)

// withinLimit returns as much of a document as its page limit has room for. What is essential stays, even past the limit.
func withinLimit(doc *document.Document) *document.Document {
	if doc.PageLimit == 0 || len(doc.Sections) == 0 {
		return doc
	}
	short := *doc
	short.Sections = slices.Clone(doc.Sections)
	var spare [][2]int // by section and block
	for i := range short.Sections {
		i = (i + 1) % len(short.Sections) // what the first section can spare is only an illustration, and is offered room last
		s := &short.Sections[i]
		s.Blocks = slices.Clone(s.Blocks)
		for j, block := range s.Blocks {
			if only, ok := block.(document.Only); ok && only.Need == document.IfRoom {
				s.Blocks[j], spare = document.Only{}, append(spare, [2]int{i, j})
			}
		}
	}
	if short.Cover {
		makeRoomOnCover(&short)
	}
	for _, at := range spare {
		block := &short.Sections[at[0]].Blocks[at[1]]
		*block = doc.Sections[at[0]].Blocks[at[1]]
		if _, well := fits(&short); !well {
			*block = document.Only{}
		}
	}
	return &short
}

// makeRoomOnCover gives up as little of the cover as keeps a document within its limit, if possible with no block torn.
func makeRoomOnCover(doc *document.Document) {
	runningOn, without := *doc, *doc
	runningOn.CoverRunsOn, without.Cover = true, false
	var torn *document.Document
	for _, option := range []*document.Document{doc, &runningOn, &without} {
		within, well := fits(option)
		if well {
			*doc = *option
			return
		}
		if within && torn == nil {
			torn = option
		}
	}
	*doc = *cmp.Or(torn, doc) // the cover is not given up for nothing
}

// fits reports whether a document keeps within its limit, and whether it does so with no block torn.
func fits(doc *document.Document) (within, well bool) {
	f := newLayout(&file{}, doc).pour(nil)
	within = f.pages <= doc.PageLimit
	return within, within && !f.tore
}

// closeFacts sets values in two columns, without their symbols and origins.
func (l *layout) closeFacts(f document.Facts) box {
	const gutter, pad, apart = 8, 0.45, 2
	width, text := (l.width-gutter)/2, l.small.withColour(l.ink)
	cells := make([][]strip, len(f.Vars))
	for i, v := range f.Vars {
		x, value := l.left+float64(i%2)*(width+gutter), l.withUnit(v, 0)
		forValue := max(width*0.45, width-l.line(v.Label, l.small).width-apart)
		values := l.wrap(value, text, forValue)
		forLabel := width - apart - min(forValue, l.line(value, text).width)
		labels := l.wrap(v.Label, l.small, forLabel+hairline)
		for j := range max(len(labels), len(values)) {
			cells[i] = append(cells[i], strip{height: text.leading(), draw: func(p *page, top, _ float64) {
				p.lines(x, top+pad, labels[min(j, len(labels)):min(j+1, len(labels))], document.Left)
				p.lines(x+width, top+pad, values[min(j, len(values)):min(j+1, len(values))], document.Right)
			}})
		}
	}
	b := box{above: 1.6, below: 3.2}
	for pair := range slices.Chunk(cells, 2) {
		row := sideBySide(pair...)
		row.height, row.shrink = row.height+2*pad, pad
		drawFirst(&row, func(p *page, top, height float64) {
			for i := range pair {
				p.hline(l.left+float64(i)*(width+gutter), top+height, width, pen{colour: l.rule, width: hairline})
			}
		})
		b.strips = append(b.strips, row)
	}
	return b
}
