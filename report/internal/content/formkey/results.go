package formkey

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// private are the results that tell how the sheet was read.
var private = []string{"errors", "unread_columns"}

// checkIDs are those of the JSON's checks and advice.
var checkIDs = []string{"share", "storage", "overheating", "orientation", "pool", "local", "units"}

// maxListed is how many items of a list have keys, other than the months.
const maxListed = 4

// reach leads from a building to a part of its record, which is not valid where the record lacks it.
type reach func(*Building) reflect.Value

func (r reach) then(step func(reflect.Value) reflect.Value) reach {
	return func(b *Building) reflect.Value {
		if v := r(b); v.IsValid() {
			return step(v)
		}
		return reflect.Value{}
	}
}

// resultKeys gathers the keys of the JSON: in full, as economics_cost, and by their last part alone, as cost.
type resultKeys struct{ full, short map[string][]getter }

func jsonKey(f reflect.StructField) string {
	key, _, _ := strings.Cut(f.Tag.Get("json"), ",")
	return key
}

func (k resultKeys) addStruct(prefix string, t reflect.Type, to reach) {
	for i := range t.NumField() {
		key := jsonKey(t.Field(i))
		if key == "" || key == "-" || slices.Contains(private, key) {
			continue
		}
		field := to.then(func(v reflect.Value) reflect.Value { return v.Field(i) })
		k.add(prefix+key, t.Field(i).Type, field)
		// "number" is too likely to be the name of one of a form's own cells.
		if isInList := strings.ContainsAny(prefix, "0123456789"); prefix != "" && !isInList && key != "number" {
			k.short[key] = append(k.short[key], k.full[prefix+key]...)
		}
	}
}

func (k resultKeys) add(key string, t reflect.Type, to reach) {
	item := func(i int) reach {
		return to.then(func(v reflect.Value) reflect.Value {
			if i < v.Len() {
				return v.Index(i)
			}
			return reflect.Value{}
		})
	}
	switch {
	case t.Kind() == reflect.Pointer:
		k.add(key, t.Elem(), to.then(reflect.Value.Elem))
	case t.Kind() == reflect.Struct:
		k.addStruct(key+"_", t, to)
	case t == reflect.TypeFor[[]result.Check]():
		for _, id := range checkIDs {
			k.add(key+"_"+id, reflect.TypeFor[bool](), to.then(func(v reflect.Value) reflect.Value { return outcomeOf(v, id) }))
		}
	case t == reflect.TypeFor[[]result.Month]():
		for m := range 12 {
			for i := range t.Elem().NumField() {
				f := t.Elem().Field(i)
				k.add(inMonth(jsonKey(f), m), f.Type, item(m).then(func(v reflect.Value) reflect.Value { return v.Field(i) }))
			}
		}
	case t.Kind() == reflect.Slice && t.Elem().Kind() != reflect.String:
		for i := range maxListed {
			k.add(key+"_"+strconv.Itoa(i+1), t.Elem(), item(i))
		}
	default:
		k.full[key] = append(k.full[key], func(b *Building) document.Cell { return cellOf(to(b), b.Language) })
	}
}

func outcomeOf(checks reflect.Value, id string) reflect.Value {
	for _, c := range checks.Interface().([]result.Check) {
		if c.ID == id {
			return reflect.ValueOf(c.OK)
		}
	}
	return reflect.Value{}
}

func cellOf(v reflect.Value, lang wording.Language) document.Cell {
	switch {
	case !v.IsValid():
		return document.Cell{}
	case v.CanFloat():
		return document.NumberCell(v.Float())
	case v.CanInt():
		return document.NumberCell(float64(v.Int()))
	case v.Kind() == reflect.Bool && v.Bool():
		return document.TextCell(lang.Text("locale.yes"))
	case v.Kind() == reflect.Bool:
		return document.TextCell(lang.Text("locale.no"))
	case v.Kind() == reflect.Slice:
		var sentences []string
		for _, clause := range v.Seq2() {
			sentences = append(sentences, wording.Sentence(clause.String()))
		}
		return document.TextCell(strings.Join(sentences, " "))
	}
	return document.TextCell(v.String())
}
