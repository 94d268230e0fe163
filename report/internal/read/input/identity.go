package input

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema"
)

type identity struct {
	id   string
	made bool
	// first, counted from 1, is the earlier building that has this id.
	first int32
}

func fieldsWhere(test func(*schema.Field) bool) []*schema.Field {
	return slices.DeleteFunc(slices.Clone(schema.All()), func(f *schema.Field) bool { return !test(f) })
}

// identifiers are the fields that tell buildings apart, with the name before the id.
var identifiers = sync.OnceValue(func() []*schema.Field {
	fields := fieldsWhere(func(f *schema.Field) bool { return f.Identifies })
	slices.Reverse(fields)
	return fields
})

// entryNamers are the fields that name an entry.
var entryNamers = sync.OnceValue(func() []*schema.Field {
	return fieldsWhere(func(f *schema.Field) bool { return f.Names != "" })
})

// cellOf is the cell of building i for a field that holds text.
func (f *File) cellOf(i int, field *schema.Field) fieldCell {
	if f.Form {
		s, _ := f.form.find(field, 0)
		return s
	}
	c, ok := f.table.find(field)
	if !ok {
		return fieldCell{}
	}
	return fieldCell{Heading: c.Heading, at: cellRef{f.table.sheet, f.rows[i].Index, c.index}, cell: f.rows[i].At(c.index)}
}

func (f *File) textOf(i int, field *schema.Field) string {
	s := f.cellOf(i, field)
	if s.cell.Kind == grid.Broken || isDash(s.cell) {
		return ""
	}
	return normalText(s.cell)
}

// identify gives every building an id: its own, or else its name, or else its place in the table.
func (f *File) identify() {
	f.ids = make([]identity, f.Len())
	taken := make(map[string]int32, f.Len())
	f.byID = taken
	for i := range f.ids {
		if id := f.textOf(i, schema.ID); id != "" {
			if f.ids[i] = (identity{id: id, first: taken[id]}); taken[id] == 0 {
				taken[id] = int32(i + 1)
			}
		}
	}
	tried := map[string]int{}
	for i := range f.ids {
		if f.ids[i].id != "" {
			continue
		}
		name := strings.Join(strings.Fields(f.textOf(i, schema.Name)), " ")
		if name == "" {
			name = "building-" + strconv.Itoa(i+1)
		}
		id := name
		for taken[id] != 0 {
			tried[name]++
			id = name + "-" + strconv.Itoa(tried[name]+1)
		}
		f.ids[i], taken[id] = identity{id: id, made: true}, int32(i+1)
	}
}
