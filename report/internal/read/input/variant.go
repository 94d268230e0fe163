package input

import (
	"strings"

	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// resolveVariant finds the row that variant_of names, and spells its id as that row does.
// A form has no other rows, and may be the completed workbook of one that had.
func (b *Building) resolveVariant() {
	f, base := b.file, &b.Project.Info.VariantOf
	if base.V == "" || f.Form || f.byID[base.V] != 0 {
		return
	}
	ids := make([]string, len(f.ids))
	var alike []string
	for i, other := range f.ids {
		if ids[i] = other.id; strings.EqualFold(other.id, base.V) {
			alike = append(alike, other.id)
		}
	}
	if len(alike) == 1 {
		base.V = alike[0]
		return
	}
	unknown := wording.New("input.unknown_base", subject(schema.VariantOf, 0), excerpt(base.V))
	b.fail(schema.VariantOf, suggest(unknown, base.V, func(wording.Language) []string { return ids }))
}
