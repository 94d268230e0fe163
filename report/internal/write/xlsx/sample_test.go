package xlsx_test

import (
	"slices"
	"time"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// stall is an invented market stall's accounts, with every kind of block. Its
// values are worked out here and not by its formulas. A price of 0 is left blank, and taken as 2.5.
func stall(price float64, sold []float64) *document.Document {
	typedPrice, priceSource := document.NumberCell(price), "Given"
	if price == 0 {
		price, typedPrice, priceSource = 2.5, document.Cell{}, "Assumed"
	}
	one := func(id string, u unit.Unit, decimals int, value float64, f formula.Expr) *formula.Var {
		return &formula.Var{ID: id, Label: "The " + id, Symbol: "x_{" + id[:2] + "}", Unit: u,
			Decimals: decimals, Values: []float64{value}, Formula: f}
	}
	priceVar, rent := one("price", unit.None, formula.AsGiven, price, nil), one("rent", unit.None, formula.AsGiven, 100, nil)
	priceVar.Defined, priceVar.Source = true, priceSource
	name := &formula.Var{ID: "name", Defined: true, Label: "Name", Words: "=1+1"}
	tip := &formula.Var{ID: "tip", Label: "Tip"}
	soldVar := &formula.Var{ID: "sold", Label: "Sold", Symbol: "m", Unit: unit.Kilogram, Decimals: formula.AsGiven, Values: sold}
	days := &formula.Var{ID: "days", Label: "Days", Values: []float64{31, 28, 31}, Source: "Calendar"}
	takings := &formula.Var{ID: "takings", Label: "Takings", Symbol: "T", Decimals: 2,
		Formula: formula.Add(formula.Mul(priceVar, soldVar), tip)}
	var typedSold []document.Cell
	sum := 0.0
	for _, kg := range sold {
		takings.Values, typedSold, sum = append(takings.Values, price*kg), append(typedSold, document.NumberCell(kg)), sum+price*kg
	}
	total := one("total", unit.None, 0, sum, formula.Sum(takings))
	total.Defined = true
	share := one("share", unit.Fraction, 1, 300/sum, formula.Div(formula.Mul(formula.Const(3), rent), total))
	limit := one("limit", unit.Fraction, 0, 0.5, nil)
	margin := one("margin", unit.Points, 1, 100*(0.5-300/sum), formula.Mul(formula.Const(100), formula.Sub(limit, share)))
	pays := document.Outcome{
		Holds: formula.AtLeast(limit, share),
		Then:  document.Statement{Text: `It "pays"`, Tone: document.Good}, Else: document.Statement{Text: "It loses", Tone: document.Bad},
	}
	months := wording.English.Months()[:3]
	number := document.Rule{Bounded: true, Max: 1000, Help: "A number.", Refusal: "From 0 to 1,000."}

	return &document.Document{
		Language: wording.English, Kind: "Accounts", Title: "12 Apples & <pears>", Subtitle: "Market Square",
		Author: "The author", Producer: "sunsheet test",
		Date: time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC), Properties: map[string]string{"variant": "7"},
		Sections: []document.Section{
			{Title: "Answer", Sheet: "Summary", Blocks: []document.Block{
				document.Verdict{Outcome: pays, Text: "printed only"},
				document.Figures{Items: []document.Figure{{Var: total}, {Var: share, Detail: "printed only"}, {Var: priceVar}}},
				document.Details{Items: []document.Detail{{Label: "Name", Text: "=1+1"}}},
				document.Chart{Caption: "Takings", YTitle: "Money", Categories: months,
					Points: []document.Point{{X: 1, Y: 5, Label: "Low"}},
					Series: []document.Series{{Var: takings}, {Var: rent, Mark: document.Dashed, Colour: 1}}},
				document.Checks{Items: []document.Check{{Title: "Rent", Clause: "Rule 1",
					Value: share, Limit: limit, Margin: margin, Relation: "≤", Outcome: pays}}},
				document.Only{Medium: document.Print, Blocks: []document.Block{document.Paragraph{Text: "printed only"}}},
				document.Signature{Statement: "printed only"},
			}},
			{Title: "Data", Sheet: "Project", Blocks: []document.Block{
				document.Form{Title: "Stall", Entries: []document.Entry{
					{Key: "name", Label: "Name", Typed: document.TextCell("=1+1"), Used: name},
					{Key: "date", Label: "Date", Typed: document.Cell{Text: "2026-03-04", IsDate: true}},
					{Key: "price", Label: "Price", Typed: typedPrice, Rule: number, Used: priceVar},
				}},
				document.Form{Title: "More", Folded: true, Entries: []document.Entry{
					{Key: "rent", Label: "Rent", Typed: document.NumberCell(100), Rule: number, Used: rent},
					{Key: "tip", Label: "Tip", Rule: number, Used: tip},
				}},
				document.FormTable{Title: "Monthly", UsedTitle: "Used", Rows: months, Columns: []document.FormColumn{
					{Key: "sold", Heading: "Sold (kg)", Typed: typedSold, Rule: number, Used: soldVar},
				}},
			}},
			{Title: "Working", Sheet: "Sums & more", Blocks: []document.Block{
				document.Heading{Text: "Takings"}, document.Paragraph{Text: "One line.\nAnother."},
				document.Facts{Caption: "Facts", Vars: []*formula.Var{name, priceVar, tip, soldVar}},
				document.Step{Var: takings},
				document.Table{RowHeading: "Month", Rows: months, TotalLabel: "Quarter", Marked: []int{1}, Footnote: "A footnote.",
					Columns: []document.Column{{Var: days}, {Var: soldVar}, {Var: priceVar}, {Var: takings, Total: total}}},
				document.Step{Var: share, Note: "A note."},
				document.Chart{X: soldVar, XTitle: "Sold", Series: []document.Series{{Var: takings, Mark: document.Line}},
					Points: []document.Point{{X: 80, Y: 200}}},
				document.Note{Tone: document.Caution, Title: "Mind", Lines: []string{"the step"}},
				document.List{Items: []string{"first", "second"}, Numbered: true},
				document.Grid{Columns: []document.GridColumn{{Heading: "Fruit", Width: 30}, {Heading: "Boxes", Right: true}},
					Rows: slices.Values([][]document.Cell{{document.TextCell("Apples"), document.NumberCell(4)}})},
			}},
		},
	}
}

func usualStall() *document.Document { return stall(0, []float64{100, 80.5, 120}) }

func oneSheet(blocks ...document.Block) *document.Document {
	return &document.Document{Language: wording.English, Sections: []document.Section{{Sheet: "S", Blocks: blocks}}}
}
