package input

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// maxSuggested bounds the names that a misspelling is compared with, since every row may have one.
const maxSuggested = 500

// unknown refuses a name that a sheet lacks. Beside names, it may suggest the wording under the keys in builtIn.
func (b *Building) unknown(field *schema.Field, message, name, sheet string, names []string, builtIn ...string) {
	b.fail(field, suggest(wording.New(message, excerpt(name), b.file.sheetName(sheet)), name, func(lang wording.Language) []string {
		candidates := slices.Clip(names[:min(len(names), maxSuggested)])
		for _, key := range builtIn {
			candidates = append(candidates, lang.Text(key))
		}
		return candidates
	}))
}

// sheetName is the wording under a key, or the name of the office's own sheet of collectors.
func (f *File) sheetName(key string) wording.Arg {
	if key == "sheet.collectors" && f.collectorsSheet != "" {
		return excerpt(f.collectorsSheet)
	}
	return wording.New(key)
}

// checkClimate is for a building that has no entry among the climates.
func (b *Building) checkClimate() {
	f, site := b.file, &b.Project.Site
	if site.Climate.IsSet() {
		b.unknown(schema.Climate, "input.unknown_climate", site.Climate.V, "sheet.climates", f.climates.names)
	} else if _, ok := f.climates.find(site.City.V); ok {
		b.warn(schema.City, wording.New("input.climate_unused", excerpt(site.City.V), wording.New("sheet.climates")))
	}
}

// checkCollector is for a building that has no entry among the collectors. The
// model is then only a name, provided that its data come from somewhere.
func (b *Building) checkCollector() {
	f, model := b.file, b.Project.Collectors.Model
	if !model.IsSet() || strings.Contains(fuzzy.Key(model.V), "generic") || hasField(b.Errors, schema.MethodField.Key) {
		return
	}
	var stated, own int
	needed := schema.MethodOf(&b.Project).CollectorData
	for _, field := range needed {
		if l := b.sourceOrStandIn(field); l != nil {
			stated++
			if l == b.sources[schema.Collector] || l != f.defaults {
				own++
			}
		}
	}
	names := f.collectors.names
	switch {
	case own == len(needed), len(names) == 0 && stated > 0:
	case stated < len(needed) || isMisspelt(model.V, names):
		b.unknown(schema.Collector, "input.unknown_collector", model.V, "sheet.collectors", names, "input.generic")
	default:
		b.warn(schema.Collector, wording.New("input.collector_defaults",
			excerpt(model.V), f.sheetName("sheet.collectors"), wording.New("sheet.defaults")))
	}
}

func isMisspelt(name string, names []string) bool {
	_, ok := fuzzy.Closest(shorten(name), names[:min(len(names), maxSuggested)])
	return ok
}

// resolveProfile takes the draw profile that the building names. The user's own wins over a built-in one of its name.
func (b *Building) resolveProfile() {
	f, h := b.file, &b.Project.Hourly
	if !h.Profile.IsSet() {
		return
	}
	if p, ok := f.profiles.find(h.Profile.V); ok {
		b.Errors, b.Warnings = append(b.Errors, p.errors...), append(b.Warnings, p.warnings...)
		if p.errors == nil {
			h.Weights = calc.Value[[24]float64]{V: p.weights, Origin: calc.Named}
		}
	} else if key, ok := fieldNames().choices[schema.Profile].Find(h.Profile.V); ok {
		h.Profile.V = key
	} else {
		names := slices.Concat(schema.Profile.Choices, f.profiles.names)
		b.unknown(schema.Profile, "input.unknown_profile", h.Profile.V, "sheet.profiles", names)
	}
}

func (b *Building) resolveHours() {
	f := b.file
	if !schema.MethodOf(&b.Project).ReadsHours {
		return
	}
	d, ok := f.days.byID.find(b.ID)
	if !ok {
		d, ok = f.days.byID.find(b.Project.Info.Name.V)
	}
	switch names := f.days.byID.names; {
	case ok:
	case f.days.all != nil:
		d = f.days.all
	case f.Form && len(names) == 1:
		d = f.days.byID.exact[names[0]]
	case len(names) > 0:
		b.unknown(schema.ID, "input.no_day", b.ID, "sheet.hours", names)
		return
	default:
		return
	}
	b.hours, b.Errors, b.Project.Day.Hours = d.at, append(b.Errors, d.errors...), slices.Clone(d.hours)
}

// checkTemperatures tells now what calc would tell later, so that one run shows all of a row's errors.
func (b *Building) checkTemperatures() {
	hot, mains := b.Project.Demand.HotC, b.Project.Site.MainsC
	if !hot.IsSet() || !mains.IsSet() || !schema.MethodOf(&b.Project).Reads(schema.Mains) {
		return
	}
	if warmest := slices.Max(mains.V[:]); hot.V <= warmest {
		unused := wording.Plain("")
		b.fail(schema.HotTemperature, wording.New("problem.hot_below_mains", unused, unused, wording.Exact(hot.V), wording.Exact(warmest)))
	}
}

// checkUnread warns of what the building itself states and its method does not read.
func (b *Building) checkUnread(own *values) {
	if len(b.Errors) > 0 {
		return
	}
	for _, f := range own.stated {
		if schema.MethodOf(&b.Project).Reads(f) || changesNothing(f, &b.Project) {
			continue
		}
		if b.Project.Rules.Method.IsSet() {
			b.warn(f, wording.New("input.unread", subject(f, 0), wording.Lazy(schema.MethodOf(&b.Project).Label)))
		} else {
			b.warn(f, wording.New("input.needs_method", subject(f, 0), wording.Plain(f.Readers()[0].Key)))
		}
	}
}

// sayUnusedDefaults warns of the defaults that the method of no building reads.
func (f *File) sayUnusedDefaults() {
	if f.defaults == nil || f.Form {
		return
	}
	methods := map[*schema.Method]bool{}
	c, hasColumn := f.table.find(schema.MethodField)
	for _, row := range f.rows {
		p := calc.Project{Rules: f.defaults.project.Rules}
		if hasColumn {
			v, err := f.Conventions.Value(c.Heading, f.rules.translate(c.Field, row.At(c.index)))
			if err != nil {
				return
			}
			v.Set(c.Field, &p, calc.Given)
		}
		methods[schema.MethodOf(&p)] = true
	}
	for _, field := range f.defaults.stated {
		isRead := slices.ContainsFunc(schema.Methods(), func(m *schema.Method) bool { return methods[m] && m.Reads(field) })
		if s, _ := f.defaults.record.find(field, 0); !isRead && len(f.defaults.errors) == 0 && !changesNothing(field, &f.defaults.project) {
			f.warn(s.at, field.Key, "rows.unused_default", subject(field, 0))
		}
	}
}

// changesNothing reports whether a field holds what leaving it out would mean.
func changesNothing(f *schema.Field, p *calc.Project) bool {
	standard := calc.Defaults(schema.MethodOf(p).Key)
	switch {
	case f.Number != nil:
		return f.Number(p).V == 0 || f.Number(p).V == f.Number(&standard).V
	case f.Series != nil:
		return f.Series(p).V == f.Series(&standard).V
	case f.Boolean != nil:
		return f.Boolean(p).V == f.Boolean(&standard).V
	}
	return f.Neutral != "" && f.Words(p).V == f.Neutral || f.Words(p).V == f.Words(&standard).V
}
