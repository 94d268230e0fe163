package schema

import (
	"slices"
	"strconv"
	"sync"

	"sunsheet/report/internal/text/wording"
)

// Group is a part of the form.
type Group string

const (
	projectGroup    Group = "project"
	rulesGroup      Group = "rules"
	siteGroup       Group = "site"
	demandGroup     Group = "demand"
	usesGroup       Group = "uses"
	lossesGroup     Group = "losses"
	collectorsGroup Group = "collectors"
	planesGroup     Group = "planes"
	shadeGroup      Group = "shade"
	storageGroup    Group = "storage"
	circuitGroup    Group = "circuit"
	moneyGroup      Group = "money"
	poolGroup       Group = "pool"
	renewablesGroup Group = "renewables"
	hourlyGroup     Group = "hourly"
	screeningGroup  Group = "screening"
	floridaGroup    Group = "florida"
	dayGroup        Group = "day"
	documentsGroup  Group = "documents"
)

var formOrder = []Group{
	projectGroup, rulesGroup, siteGroup, demandGroup, usesGroup, lossesGroup, collectorsGroup, planesGroup, shadeGroup, storageGroup,
	circuitGroup, moneyGroup, renewablesGroup, poolGroup, hourlyGroup, screeningGroup, floridaGroup, dayGroup, documentsGroup,
}

// groupEntries are the kinds of entry that may hold any field of a group.
var groupEntries = map[Group]Entry{siteGroup: ClimateEntry, collectorsGroup: CollectorEntry}

// Label is the group's heading.
func (g Group) Label(lang wording.Language) string { return lang.Text("group." + string(g)) }

// declared holds the fields as Go initialises them. That is the order of their
// declarations, provided that none refers to a variable that is declared after it.
var declared []*Field

func (g Group) add(f Field) *Field {
	f.Group = g
	if f.Entry == "" && f.Names == "" {
		f.Entry = groupEntries[g]
	}
	declared = append(declared, &f)
	return &f
}

// addNumbered declares a field several times over, as for a second use or plane. The
// first keeps the plain key and symbol unless it asks for NumberFirst; the others end in _2, _3 and so on.
func (g Group) addNumbered(count int, declare func(i int) Field) []*Field {
	fields := make([]*Field, count)
	for i := range fields {
		fields[i] = g.add(numbered(declare(i), i+1))
	}
	return fields
}

func numbered(f Field, n int) Field {
	f.Stem, f.Ordinal = f.Key, n
	if n > 1 || f.NumberFirst {
		f.Key += "_" + strconv.Itoa(n)
		f.Symbol = WithSubscript(f.Symbol, strconv.Itoa(n))
	}
	return f
}

// WithSubscript turns "β" into "β_{2}", and "d_{u}" into "d_{u,2}".
func WithSubscript(symbol, subscript string) string {
	switch last := len(symbol) - 1; {
	case symbol == "":
		return ""
	case symbol[last] == '}':
		return symbol[:last] + "," + subscript + "}"
	}
	return symbol + "_{" + subscript + "}"
}

// All lists the fields in the order of the form.
func All() []*Field { return inFormOrder() }

var inFormOrder = sync.OnceValue(func() []*Field {
	return slices.SortedStableFunc(slices.Values(declared), func(a, b *Field) int {
		return slices.Index(formOrder, a.Group) - slices.Index(formOrder, b.Group)
	})
})

var byKey = sync.OnceValue(func() map[string]*Field {
	m := map[string]*Field{}
	for _, f := range All() {
		m[f.Key] = f
	}
	return m
})

// ByKey returns the field with a key that came from outside, or nil. Code refers to a field by its variable.
func ByKey(key string) *Field { return byKey()[key] }
