package input

import (
	"strconv"
	"strings"

	"sunsheet/report/internal/read/grid"
)

type identity struct {
	id   string
	made bool
	// first, counted from 1, is the earlier building that has this id.
	first int32
}

// cellOf is the cell of building i for a field that holds text.
func (f *File) cellOf(i int, key string) source {
	if f.Form {
		s, _ := f.form.find(key, 0)
		return s
	}
	c, ok := f.table.find(key)
	if !ok {
		return source{}
	}
	return source{Heading: c.Heading, at: spot{f.table.sheet, f.rows[i].Index, c.index}, cell: cellAt(f.rows[i], c.index)}
}

func (f *File) textOf(i int, key string) string {
	s := f.cellOf(i, key)
	if s.cell.Kind == grid.Broken || isDash(s.cell) {
		return ""
	}
	return normalText(s.cell)
}

// identify gives every building an id: its own, or else its name, or else its place in the table.
func (f *File) identify() {
	f.ids = make([]identity, f.Len())
	taken := make(map[string]int32, f.Len())
	for i := range f.ids {
		if id := f.textOf(i, "id"); id != "" {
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
		name := strings.Join(strings.Fields(f.textOf(i, "name")), " ")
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
