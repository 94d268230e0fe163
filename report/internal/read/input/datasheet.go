package input

import (
	"sunsheet/calc/datasheet"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// bareModifierWords are the headings that some data sheets put over the modifier at 50°, and others over b0.
var bareModifierWords = parse.Lazy("datasheet.bare_modifier")

// dataSheetFault refuses a collector's figure that was copied under another convention than ours.
func (r *cellReader) dataSheetFault(v float64) *wording.Message {
	switch f := r.Field; {
	case (f == schema.LossA1 || f == schema.LossA2) && v < 0 && f.Holds(-v):
		return wording.New("datasheet.negative_loss", r.name(), r.found())
	case r.bareModifier && v < datasheet.LeastUsualModifier && schema.IncidenceB0.Holds(v):
		return wording.New("datasheet.modifier_or_b0", r.found(), ungrouped(wording.Round(datasheet.ModifierAt50(v), 2)))
	}
	return nil
}

// sourceOrStandIn is the set of values that gave a field, or one that stands for it.
func (b *Building) sourceOrStandIn(field *schema.Field) *values {
	source := b.sources[field]
	for _, f := range schema.All() {
		if source == nil && f.StandsFor == field {
			source = b.sources[f]
		}
	}
	return source
}
