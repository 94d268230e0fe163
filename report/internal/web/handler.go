package web

import (
	"errors"
	"io"
	"mime"
	"net/http"
	"path"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/text/wording"
)

// The handlers run with Server.mu held, once the request has been read.
type (
	pageHandler func(*request) view
	// An actionHandler changes something, and names the page to go to. With none the user stays on theirs.
	actionHandler   func(*request) (next string, err error)
	downloadHandler func(*request) (download, error)
)

// download is a file for the user. It is written without the lock, since that may take long.
type download struct {
	name  string
	write func(io.Writer) error
}

func bytesDownload(name string, data []byte) download {
	return download{name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}}
}

// refusal is an error with a status of its own.
type refusal struct {
	status int
	why    wording.Arg
}

func (r refusal) Error() string { return r.why.In(wording.English) }

var errGone = refusal{http.StatusNotFound, wording.Say("page.gone")}

// refuse answers in plain text, which the script shows as it is.
func refuse(w http.ResponseWriter, lang wording.Language, err error) {
	r := refusal{http.StatusUnprocessableEntity, wording.Plain(wording.Sentence(batch.Explain(lang, err)))}
	errors.As(err, &r)
	w.Header().Del("Content-Disposition")
	http.Error(w, r.why.In(lang), r.status)
}

// handle reads a request and works on it under the lock. If either fails, it tells the user and is false.
func (s *Server) handle(w http.ResponseWriter, raw *http.Request, work func(*request) error) bool {
	r, err := readRequest(raw)
	if err == nil {
		s.mu.Lock()
		err = batch.RecoverPanic(func() error { return work(r) })
		s.mu.Unlock()
	}
	if err != nil {
		refuse(w, s.language(), err)
	}
	return err == nil
}

func (s *Server) page(show pageHandler) http.HandlerFunc {
	return func(w http.ResponseWriter, raw *http.Request) {
		var html []byte
		if s.handle(w, raw, func(r *request) (err error) {
			s.watch()
			s.settle()
			version := s.version.Load()
			html, err = s.renderPage(show(r), version)
			return err
		}) {
			writeHTML(w, html)
		}
	}
}

func writeHTML(w http.ResponseWriter, html []byte) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = w.Write(html) // a browser that has left needs no answer
}

func (s *Server) action(act actionHandler) http.HandlerFunc {
	return func(w http.ResponseWriter, raw *http.Request) {
		var next string
		if !s.handle(w, raw, func(r *request) (err error) {
			next, err = act(r)
			return err
		}) {
			return
		}
		s.version.Add(1)
		if next == "" {
			w.WriteHeader(http.StatusNoContent)
		} else {
			http.Redirect(w, raw, "/"+s.token+"/"+next, http.StatusSeeOther)
		}
	}
}

func (s *Server) download(get downloadHandler) http.HandlerFunc {
	return func(w http.ResponseWriter, raw *http.Request) {
		var d download
		if !s.handle(w, raw, func(r *request) (err error) {
			d, err = get(r)
			return err
		}) {
			return
		}
		h, disposition := w.Header(), "attachment"
		h.Set("Content-Type", "application/octet-stream")
		if path.Ext(d.name) == ".pdf" && raw.URL.Query().Has("view") {
			disposition = "inline"
			h.Set("Content-Type", "application/pdf")
			h.Set("Content-Security-Policy", pdfPolicy)
		}
		h.Set("Content-Disposition", mime.FormatMediaType(disposition, map[string]string{"filename": d.name}))
		out := &startedWriter{Writer: w}
		if err := d.write(out); err != nil && out.started {
			panic(http.ErrAbortHandler) // so that half a file does not pass for a whole one
		} else if err != nil {
			refuse(w, s.language(), err)
		}
	}
}

type startedWriter struct {
	io.Writer
	started bool
}

func (w *startedWriter) Write(data []byte) (int, error) {
	w.started = true
	return w.Writer.Write(data)
}
