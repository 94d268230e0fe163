package web

import (
	"bytes"
	"fmt"
	"html/template"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/wording"
	"sunsheet/templates"
)

// view is a page: the name of its template, its heading, and the template's data.
type view struct {
	Name        string
	Kind, Title string
	// Tab is the one to mark, if that is not the page's own.
	Tab  string
	Data any
}

var tones = map[document.Tone]string{document.Neutral: "neutral", document.Good: "good", document.Caution: "caution", document.Bad: "bad"}

// pages holds the templates once for each language, so that they need not pass it around.
var pages = sync.OnceValue(func() map[wording.Language]*template.Template {
	all := map[wording.Language]*template.Template{}
	for _, lang := range wording.Languages() {
		all[lang] = template.Must(template.New("").Funcs(template.FuncMap{
			"t":         lang.Text,
			"number":    func(n int) string { return lang.Number(float64(n), 0) },
			"tone":      func(t document.Tone) string { return tones[t] },
			"phrases":   func(message string) []phrase { return withoutCommands(lang, message) },
			"languages": wording.Languages,
			"limitMB":   func() int { return maxUploadMB },
			"tooLarge":  func() string { return errTooLarge.why.In(lang) },
			"option":    newOption,
		}).ParseFS(templates.Files(), "page/*.html"))
	}
	return all
})

func (s *Server) render(name string, data any) ([]byte, error) {
	var html bytes.Buffer
	err := pages()[s.lang].ExecuteTemplate(&html, name, data)
	return html.Bytes(), err
}

func (s *Server) renderPage(v view, version int64) ([]byte, error) {
	main, err := s.render(v.Name, v.Data)
	if err != nil {
		return nil, err
	}
	if v.Tab == "" {
		v.Tab = v.Name
	}
	return s.render("layout", struct {
		view
		Main     template.HTML
		Language wording.Language
		Version  int64
		Producer string
	}{v, template.HTML(main), s.lang, version, s.options.Producer})
}

// option is a control of a form of options. Its words are under "page.option_" and its name.
type option struct {
	Name, Label, Help, Value string
	// Many lets a control take several files.
	Many bool
}

// Several is the option for a control that takes several files.
func (o option) Several() option {
	o.Many = true
	return o
}

func newOption(typed url.Values, name string) option {
	o := option{Name: name, Label: "page.option_" + name, Value: typed.Get(name)}
	if wording.Has(o.Label + "_help") {
		o.Help = o.Label + "_help"
	}
	return o
}

// staticTypes are stated because Windows takes them from its registry, which is often wrong.
var staticTypes = map[string]string{
	".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml", ".ttf": "font/ttf",
}

// fonts are the reports' own, so that the page is laid out alike on every system.
var fonts = map[string][]byte{"regular.ttf": liberationsansregular.TTF, "bold.ttf": liberationsansbold.TTF}

func serveStatic(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("name")
	data, err := fs.ReadFile(templates.Files(), "page/static/"+name)
	if font, ok := fonts[name]; ok {
		data = font
	} else if err != nil {
		http.NotFound(w, r)
		return
	}
	if path.Ext(name) == ".css" {
		data = append(data, themeCSS()...)
	}
	w.Header().Set("Content-Type", staticTypes[path.Ext(name)])
	_, _ = w.Write(data) // a browser that has left needs no answer
}

// themeCSS gives the style sheet the reports' colours.
func themeCSS() string {
	p := theme.Colours()
	var css strings.Builder
	fmt.Fprintf(&css, ":root { --ink: #%s; --muted: #%s; --primary: #%s; --accent: #%s; --rule: #%s; --band: #%s; --entry: #%s; }\n",
		p.Ink, p.Muted, p.Primary, p.Accent, p.Rule, p.Band, p.Entry)
	for tone, pair := range []theme.Pair{document.Neutral: p.Neutral, document.Good: p.Good, document.Caution: p.Caution, document.Bad: p.Bad} {
		fmt.Fprintf(&css, ":root { --%[1]s: #%[2]s; --%[1]s-tint: #%[3]s; }\n.%[1]s { --strong: #%[2]s; --tint: #%[3]s; }\n",
			tones[document.Tone(tone)], pair.Strong, pair.Tint)
	}
	for i, colour := range p.Series {
		fmt.Fprintf(&css, ".series-%d { --series: #%s; }\n", i, colour)
	}
	return css.String()
}
