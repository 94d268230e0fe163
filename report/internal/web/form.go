package web

import (
	"context"
	"net/http"
	"slices"
	"strconv"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/content/starter"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// fieldGroup is a part of the form. Folded ones hold the fields that few buildings need.
type fieldGroup struct {
	Title  string
	Open   bool
	Fields []control
	// Further has a second use or plane, and so on, each folded again.
	Further []fieldGroup
}

func (g *fieldGroup) add(c control, isTyped bool) {
	g.Fields, g.Open = append(g.Fields, c), g.Open || isTyped
}

// titled finds a group in a list, and adds it if it is not there.
func titled(groups *[]fieldGroup, title string) *fieldGroup {
	i := slices.IndexFunc(*groups, func(g fieldGroup) bool { return g.Title == title })
	if i < 0 {
		i, *groups = len(*groups), append(*groups, fieldGroup{Title: title})
	}
	return &(*groups)[i]
}

// control is a field of the form. It is a list if it has Choices, and otherwise a box to type in.
type control struct {
	Key, Label, Unit, Help string
	Value, Default         string
	Choices                []choice
	Suggestions            []string
	// Months are the further controls of a monthly field.
	Months                     []monthControl
	IsNumber, IsFile, IsMethod bool
	HasMonths                  bool
	IsDate, IsWide             bool
}

type monthControl struct{ Key, Label, Value string }

func (d *draft) control(f *schema.Field, lang wording.Language) control {
	method := d.method()
	rule := starter.Rule(f, method, lang)
	c := control{
		Key: f.Key, Label: f.Label(lang), Unit: f.Unit.Money(d.typed.Get(schema.Currency.Key)).Label(lang), Help: rule.Help,
		Value: d.typed.Get(f.Key), IsFile: f.Kind == schema.Path, IsMethod: f == schema.MethodField, IsDate: f.Kind == schema.Date,
		IsNumber: f.IsNumeric() && f.Min >= 0 && f.Notation == schema.DigitsOnly, // a phone's number pad has no minus
		IsWide:   f.Kind == schema.Path,
	}
	if method == schema.DefaultMethod() {
		c.Default = form.Default(f, lang)
	}
	if f.Sized {
		c.Default = lang.Text("page.sized")
	}
	for _, m := range monthsOf(f)[1:] {
		c.Months = append(c.Months, monthControl{controlName(f, m), lang.ShortMonths()[m], d.typed.Get(controlName(f, m))})
		c.HasMonths = c.HasMonths || d.typed.Has(controlName(f, m))
	}
	switch {
	case c.IsMethod:
		for _, m := range schema.Methods() {
			if !m.ReadsHours { // which come from a sheet of their own
				c.Choices = append(c.Choices, choice{m.Key, m.Label(lang), m == method})
			}
		}
	case f.Kind == schema.Flag:
		for _, key := range []string{"locale.yes", "locale.no"} {
			isChosen := func(l wording.Language) bool { return l.Text(key) == c.Value }
			c.Choices = append(c.Choices, choice{lang.Text(key), lang.Text(key), slices.ContainsFunc(wording.Languages(), isChosen)})
		}
	case f.Kind == schema.Choice:
		for _, key := range f.Choices {
			if label := f.ChoiceLabel(lang, key); key == c.Value || slices.Contains(rule.Choices, label) {
				c.Choices = append(c.Choices, choice{key, label, key == c.Value})
			}
		}
	default:
		c.Suggestions = rule.Choices
	}
	return c
}

// groups lays the form out from the fields' declarations: what the method asks for first, and then the rest that it reads.
func (d *draft) groups(lang wording.Language) (first, folded []fieldGroup) {
	for _, f := range schema.All() {
		switch isTyped := d.has(f); {
		case d.method().AsksFirst(f):
			titled(&first, f.Group.Label(lang)).add(d.control(f, lang), isTyped)
		case !isTyped && (!d.method().Reads(f) || f == schema.Climate):
		case f.Ordinal > 1 && !f.NumberFirst:
			group := titled(&folded, f.Group.Label(lang))
			group.Open = group.Open || isTyped
			titled(&group.Further, furtherTitle(f, lang)).add(d.control(f, lang), isTyped)
		default:
			titled(&folded, f.Group.Label(lang)).add(d.control(f, lang), isTyped)
		}
	}
	// The opening groups have a field or two each, and share one heading.
	for len(first) > 1 && len(first[1].Fields) <= 2 {
		at := len(first[0].Fields)
		if first[1].Fields[0].IsMethod {
			at = 0 // since it decides what else is asked
		}
		first[0].Fields = slices.Insert(first[0].Fields, at, first[1].Fields...)
		first = slices.Delete(first, 1, 2)
	}
	return first, folded
}

func furtherTitle(f *schema.Field, lang wording.Language) string {
	key := "page.further_" + string(f.Group)
	if !wording.Has(key) {
		key = "page.further"
	}
	return lang.Text(key, strconv.Itoa(f.Ordinal))
}

// answerView is what stands beside the form. The zero answerView is that of an empty form.
type answerView struct {
	// Mistakes are in what was typed, and Missing is what is yet to be.
	Mistakes, Missing []problem
	Design            *designView
}

func (s *Server) answer(ctx context.Context) answerView {
	var v answerView
	if s.draft.isEmpty() {
		return v
	}
	p, err := s.draft.preview(ctx, s.lang)
	if err != nil {
		v.Mistakes = []problem{{IsError: true, Text: wording.Sentence(batch.Explain(s.lang, err))}}
	}
	for _, e := range p.Row.Errors {
		shown := problemOf(e)
		shown.Place = "" // the form has no cells
		if f := schema.ByKey(e.Field); f != nil && !s.draft.has(f) {
			v.Missing = append(v.Missing, shown)
		} else {
			v.Mistakes = append(v.Mistakes, shown)
		}
	}
	if v.Design = newDesignView(p, s.lang); v.Design != nil {
		for i := range v.Design.Warnings.Shown {
			v.Design.Warnings.Shown[i].Place = ""
		}
	}
	return v
}

func (s *Server) formPage(r *request) view {
	data := struct {
		First, Folded []fieldGroup
		Answer        answerView
	}{Answer: s.answer(r.ctx)}
	data.First, data.Folded = s.draft.groups(s.lang)
	return view{Name: "form", Kind: s.lang.Text("page.form_kind"), Title: s.lang.Text("page.form_title"), Data: data}
}

// preview answers each key that the user presses.
func (s *Server) preview(w http.ResponseWriter, raw *http.Request) {
	var html []byte
	if s.handle(w, raw, func(r *request) (err error) {
		if err = s.draft.take(r); err == nil {
			html, err = s.render("answer", s.answer(r.ctx))
		}
		return err
	}) {
		writeHTML(w, html)
	}
}
