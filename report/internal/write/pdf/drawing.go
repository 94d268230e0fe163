package pdf

import (
	"math"
	"strings"

	"sunsheet/report/internal/model/document"
)

func (l *layout) drawing(d document.Drawing) box {
	if !(d.WidthMM > 0 && d.HeightMM > 0) {
		return box{}
	}
	height := min(d.HeightMM, d.HeightMM*l.width/d.WidthMM, l.tallestFigure())
	return l.figure(strip{height: height, shrink: height / 10, draw: func(p *page, top, height float64) {
		scale := height / d.HeightMM
		origin := point{X: l.left + (l.width-scale*d.WidthMM)/2, Y: top}
		for _, s := range d.Shapes {
			l.shape(p, s, origin, scale)
		}
	}}, d.Caption)
}

// tallestFigure leaves room on a page for a heading and a caption.
func (l *layout) tallestFigure() float64 { return l.bottom - laterPageTop - 35 }

func (l *layout) shape(p *page, s document.Shape, origin point, scale float64) {
	if len(s.Points) == 0 {
		return
	}
	points := make([]point, len(s.Points))
	for i, q := range s.Points {
		points[i] = point{X: origin.X + scale*q.X, Y: origin.Y + scale*q.Y}
	}
	fill, stroke := s.Fill, pen{colour: s.Stroke, width: scale * s.WidthMM}
	if s.WidthMM <= 0 {
		stroke.width = thinLine
	}
	if s.Dashed {
		stroke.dash = dashed
	}
	first, last := points[0], points[len(points)-1]
	switch s.Kind {
	case document.Polyline:
		p.polyline(points, stroke)
	case document.Polygon:
		p.polygon(points, fill, stroke)
	case document.Box:
		area := rect{min(first.X, last.X), min(first.Y, last.Y), math.Abs(last.X - first.X), math.Abs(last.Y - first.Y)}
		p.roundedRect(area, scale*s.Radius, fill, stroke)
	case document.Circle:
		p.circle(first, scale*s.Radius, fill, stroke)
	case document.Label:
		if fill == "" {
			return
		}
		text := &style{regular, scale * l.small.size, fill}
		if s.Bold {
			text.face = bold
		}
		for i, line := range strings.Split(s.Text, "\n") {
			p.aligned(first.X, first.Y+float64(i)*text.leading(), l.line(line, text), s.Align)
		}
	}
}
