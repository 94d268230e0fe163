package pdf

import (
	"testing"

	"sunsheet/report/internal/document"
	"sunsheet/report/internal/wording"
)

func TestTextStaysInsideTheMarginsAndApart(t *testing.T) {
	turned := gallery()
	turned.Landscape, turned.Letter = true, true
	for name, doc := range map[string]*document.Document{
		"fchart": reportOf(t, flats(), wording.English), "balance": balanceReport(t), "gallery": gallery(), "landscape": turned,
	} {
		t.Run(name, func(t *testing.T) {
			const sideSlack, topAndFoot, touching = 0.1, 10, 0.45
			paper := paperOf(doc)
			for n, words := range printed(t, doc).words(t) {
				for i, w := range words {
					a := w.area()
					if a.x < sideMargin-sideSlack || a.right() > paper.Wd-sideMargin+sideSlack || a.y < topAndFoot || a.bottom() > paper.Ht-topAndFoot {
						t.Errorf("page %d: %q is outside the margins, at %v", n+1, w.Text, a)
					}
					for _, other := range words[:i] {
						if a.grown(-touching).overlaps(other.area()) {
							t.Errorf("page %d: %q overlaps %q", n+1, w.Text, other.Text)
						}
					}
				}
			}
		})
	}
}
