package pdf

import (
	"math"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

func TestStepsReadInOrder(t *testing.T) {
	volume, area := scalar("Tank", "V_{t}", unit.Litre, 0, 3000), scalar("Area", "A", unit.SquareMetre, 0, 40)
	monthly := worked("Heat", f.Mul(series("Gain", 12, func(x float64) float64 { return x }), f.Const(2)))
	monthly.Var.Values, monthly.Row, monthly.RowName = []float64{0, 2, 4}, 2, "March"
	for name, c := range map[string]struct {
		step document.Step
		want string
	}{
		"fraction": {
			worked("Ratio", f.Div(volume, f.Mul(f.Const(75), area))),
			"Ratio R_out = V_t / (75 · A) = 3,000 / (75 · 40) = 1.00 kWh where",
		},
		"power":   {worked("Square", f.Pow(f.Sub(area, f.Const(38)), f.Const(2))), "R_out = (A − 38)^2 = (40 − 38)^2 = 4.00 kWh"},
		"copy":    {worked("Same", area), "R_out = A = 40.00 kWh"},
		"look-up": {worked("Factor", f.Bands(area, []f.Band{{UpTo: 50, Then: f.Const(0.85)}}, f.Const(1))), "Factor R_out = 0.85 kWh"},
		"row":     {monthly, "Heat March R_out = Q_s · 2 = 2.0 · 2 = 4.00 kWh"},
		"also": {
			document.Step{Var: volume, Also: scalar("", "", unit.Gallon, 0, 793), Note: "A note."},
			"Tank V_t = 3,000 L = 793 gal A note.",
		},
		"broken": {
			worked("Year", f.Sum(series("Month", 12, func(float64) float64 { return 1e7 }))),
			"= 10,000,000.0" + strings.Repeat(" + 10,000,000.0", 11) + " = 120,000,000.00 kWh",
		},
	} {
		t.Run(name, func(t *testing.T) { wantAll(t, printed(t, documentOf(c.step)).text(t), c.want) })
	}
}

func TestLegendExplainsEachSymbolOnce(t *testing.T) {
	listed, unlisted := scalar("Listed thing", "a", unit.Metre, 0, 1), scalar("New thing", "b", unit.Metre, 0, 2)
	column := series("Tabled thing", 2, math.Sqrt)
	sum := f.Add(listed, unlisted, column)
	text := printed(t, documentOf(
		document.Facts{Vars: []*f.Var{listed}}, document.Table{Rows: []string{"x", "y"}, Columns: []document.Column{{Var: column}}},
		worked("First", sum), worked("Second", sum),
	)).text(t)
	for _, label := range []string{"Listed thing", "Tabled thing", "New thing: 2 m", "where"} {
		if n := strings.Count(text, label); n != 1 {
			t.Errorf("%q appears %d times in %s", label, n, text)
		}
	}
}

// Poppler sees a line of a formula as one word, so its parts are held apart here.
func TestPartsOfAFormulaDoNotTouch(t *testing.T) {
	const width, touching = 120, 0.1
	l := newLayout(&file{}, documentOf())
	for _, block := range awkwardSteps()[:3] {
		step := block.(document.Step)
		for _, line := range l.equation(step, f.Work(step.Var.Formula, 0, l.lang), width) {
			var areas []rect
			for _, g := range line.glyphs {
				area := rect{g.x - line.start, g.y - g.up, g.width, g.up + g.down}
				if area.x < 0 || area.right() > width {
					t.Errorf("%s: %q is off the line", step.Var.Label, g.text)
				}
				for _, other := range areas {
					if area.grown(-touching).overlaps(other) {
						t.Errorf("%s: %q at %v touches what is at %v", step.Var.Label, g.text, area, other)
					}
				}
				areas = append(areas, area)
			}
		}
	}
}
