package summary

import (
	"maps"
	"slices"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

func TestAPassUnderTheSupersededEditionIsNotGreen(t *testing.T) {
	for regulation, want := range map[string]document.Tone{calc.RegulationCTE2013: document.Caution, calc.RegulationCTE2022: document.Good} {
		p := Portfolio{Language: wording.English, Rows: []Row{{Record: result.Record{Status: calc.Pass, Regulation: regulation}}}}
		if cell, banner := status.cell(p.Language, &p.Rows[0]), p.verdict().Outcome.Now(); cell.Tone != want || banner.Tone != want {
			t.Errorf("%s: the cell is %v and the banner %v, want %v", regulation, cell.Tone, banner.Tone, want)
		}
		contents := p.Contents([]Entry{{Row: &p.Rows[0]}}, []int{2}).Sections[1].Blocks[0].(document.Grid)
		listed, changed := slices.Collect(contents.Rows)[0][1], StandingOf(&p.Rows[0].Record).cell(p.Language)
		if listed.Tone != want || changed.Tone != want {
			t.Errorf("%s: it is %v in the contents and %v among the changes, want %v", regulation, listed.Tone, changed.Tone, want)
		}
	}
}

func TestTheHistogramCountsWhatTheVerdictDoes(t *testing.T) {
	row := func(status calc.Status, regulation string, solar, renewable float64) Row {
		return Row{Record: result.Record{Status: status, Regulation: regulation, SolarFraction: &solar, RenewableFraction: &renewable}}
	}
	p := Portfolio{Language: wording.English, Rows: []Row{
		row(calc.Fail, calc.RegulationCTE2013, 0.25, 0.25), row(calc.Pass, calc.RegulationCTE2013, 0.45, 0.45),
		row(calc.Pass, calc.RegulationCTE2022, 0.15, 0.75),
	}}
	bands, colours := map[string]int{}, map[int]bool{}
	for _, s := range p.histogram(p.all()).Series {
		bands[s.Var.Label], colours[s.Colour] = slices.Index(s.Var.Values, 1), true
	}
	if want := map[string]int{"Fail": 2, "Pass, under a superseded edition": 4, "Pass": 7}; !maps.Equal(bands, want) || len(colours) != 3 {
		t.Errorf("the bands are %v in %d colours, want %v in 3", bands, len(colours), want)
	}
}
