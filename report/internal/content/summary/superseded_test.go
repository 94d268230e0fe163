package summary

import (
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
	}
}
