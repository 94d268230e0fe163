package batch

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"sunsheet/report/internal/content/formkey"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/amend"
)

// ownForm is an office's form, whose every placeholder is known.
type ownForm struct {
	*amend.Form
	// stem is in the names of its copies, and stamp identifies its bytes.
	stem, stamp string
	keys        map[string]formkey.Key
}

// readForms checks the forms before anything is written. What is wrong with them has been told when it fails.
func (r *Run) readForms(ctx context.Context) error {
	r.Protect(r.Forms...)
	for _, in := range Distinct(r.Forms) {
		reader := unlessDone(ctx, func() *formReader {
			reader := &formReader{path: in.Path, lang: r.Outcome.Language}
			if err := RecoverPanic(func() error { return reader.read(in) }); err != nil {
				reader.say(Error, "", "", wording.Plain(Explain(reader.lang, err)))
			}
			return reader
		})
		if reader == nil {
			return context.Cause(ctx)
		}
		if r.Notify(reader.messages...); reader.failed {
			return OptionError(reader.lang, wording.Say("ownform.refused", in.Path))
		}
		r.forms = append(r.forms, &reader.form)
	}
	return nil
}

type formReader struct {
	path     string
	lang     wording.Language
	form     ownForm
	messages []Message
	failed   bool
}

func (r *formReader) say(severity Severity, sheet, cell string, what wording.Arg) {
	const maxMessages = 50
	if r.failed = r.failed || severity == Error; len(r.messages) < maxMessages {
		r.messages = append(r.messages, Message{Severity: severity, Language: r.lang, File: r.path, Sheet: sheet, Cell: cell, Text: what.In(r.lang)})
	}
}

func (r *formReader) read(in Input) error {
	tooLarge := wording.New("ownform.too_large", wording.Exact(amend.MaxFormBytes>>20), wording.Exact(amend.MaxFormUnpackedBytes>>20),
		wording.Exact(amend.MaxFormSize), wording.Exact(amend.MaxFormPlaces))
	if info, err := os.Stat(in.Path); in.onDisk && err == nil && info.Size() > amend.MaxFormBytes {
		return tooLarge
	}
	in, err := in.loaded()
	if err != nil {
		return err
	} else if len(in.Data) > amend.MaxFormBytes || grid.UnpacksBeyond(in.Data, amend.MaxFormUnpackedBytes) {
		return tooLarge
	}
	// Our reader goes first, since excelize takes half a sheet for a whole one.
	var book *grid.Book
	if in, book, err = in.open(); IsLocked(err) || err == nil && (!book.IsExcel || in.encrypted) {
		return wording.Say("ownform.not_excel")
	} else if err != nil {
		return err
	}
	r.form = ownForm{stem: WithoutExtension(filepath.Base(in.Path)), stamp: digest(in.Data), keys: map[string]formkey.Key{}}
	if r.form.Form, err = amend.OpenForm(in.Data); errors.Is(err, amend.ErrFormTooLarge) {
		return tooLarge
	} else if err != nil {
		return wording.Say("ownform.unfillable", err.Error())
	}
	r.addNames()
	r.checkSlots()
	if len(r.form.Slots) == 0 {
		return wording.Say("ownform.empty")
	}
	lost, err := r.form.Try()
	if err != nil {
		return wording.Say("ownform.unfillable", err.Error())
	} else if lost != nil {
		r.say(Notice, "", "", wording.New("ownform.loses", lossesInWords(lost)))
	}
	return nil
}

// addNames makes a slot of each cell that a key names. Any other name is the form's own.
func (r *formReader) addNames() {
	hasText := map[[2]string]bool{}
	for _, s := range r.form.Slots {
		hasText[[2]string{s.Sheet, s.Cell}] = true
	}
	add := func(sheet, cell, key string) {
		if !hasText[[2]string{sheet, cell}] {
			r.form.Slots = append(r.form.Slots, amend.Slot{Sheet: sheet, Cell: cell, Text: "{{" + key + "}}"})
		}
	}
	for _, n := range r.form.Names {
		_, unknown := formkey.Parse(n.Name)
		isYear := len(n.Cells) == 12 && formkey.IsMonthly(n.Name)
		switch {
		case n.HasFormula && (isYear || unknown == nil):
			r.say(Notice, n.Sheet, n.Cells[0], wording.Say("ownform.name_formula", n.Name))
		case isYear:
			for m, cell := range n.Cells {
				add(n.Sheet, cell, n.Name+"_"+strconv.Itoa(m+1))
			}
		case unknown == nil:
			add(n.Sheet, n.Cells[0], n.Name)
		case !n.HasFormula && len(n.Cells) == 1:
			if meant, ok := formkey.Near(n.Name); ok {
				r.say(Notice, n.Sheet, n.Cells[0], wording.Say("ownform.name_near", n.Name, meant))
			}
		}
	}
}

func (r *formReader) checkSlots() {
	for _, s := range r.form.Slots {
		placeholders, ok := amend.Placeholders(s.Text)
		if !ok {
			r.say(Error, s.Sheet, s.Cell, wording.Say("ownform.unclosed"))
		}
		for _, p := range placeholders {
			key, why := formkey.Parse(p)
			if r.form.keys[p] = key; why != nil {
				r.say(Error, s.Sheet, s.Cell, why)
			}
		}
	}
}

// fillForms writes a building's copy of each form.
func (f *folder) fillForms(j *job, in sections.Input) {
	record := j.row.Record
	record.Warnings = sections.Caveats(in)
	building := &formkey.Building{Record: &record, Typed: in.Project, Used: &in.Design.Used, Language: in.Language, Date: in.Date}
	for i, form := range f.forms {
		fillings := make(map[string]amend.Filling, len(form.keys))
		for placeholder, key := range form.keys {
			alone, words := key.Of(building)
			fillings[placeholder] = amend.Filling{Alone: alone, Words: words}
		}
		label := j.files.label
		label.Form = digest([]string{form.stamp, digest(fillings)})
		f.save(j, f.names[j.ref].forms[i], label, AsText(func(w io.Writer) error {
			filled, err := form.Fill(fillings)
			if err == nil {
				_, err = w.Write(filled)
			}
			return err
		}))
	}
}

// withoutForms drops the forms from the inputs, among which *.xlsx finds them.
func withoutForms(inputs, forms []Input) []Input {
	rest := Distinct(slices.Concat(forms, inputs))[len(Distinct(forms)):]
	if len(rest) == 0 {
		return inputs
	}
	return rest
}
