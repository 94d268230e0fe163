// Package web serves the local page. It is a thin layer on the pipeline: it calculates nothing, and keeps no data of its own.
//
// Pages are rendered here from templates/page. The script there only swaps them in, and asks for the status.
package web

import (
	"context"
	"crypto/rand"
	"net"
	"net/http"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// Options are those that report.PageOptions documents, and two more.
type Options struct {
	File     string
	Port     int
	Language wording.Language

	// Producer names the program in what it writes.
	Producer string
	// List gives one of the lists of what can be typed, with its note.
	List func(name string, lang wording.Language) (table document.Grid, note string)
}

// Server is the page, for one user. Every tab shows the same work.
type Server struct {
	options Options
	http    *http.Server
	port    string
	token   string
	// ctx ends the jobs. The page's Stop button ends stopAsked.
	ctx, stopAsked  context.Context
	cancel, askStop context.CancelFunc
	// version rises whenever an open page may have gone out of date.
	version atomic.Int64

	// mu guards the rest. No job takes it.
	mu                       sync.Mutex
	lang                     wording.Language
	book                     *workbook
	draft                    draft
	build, exercise, marking *output
}

// Listen starts to serve on the loopback address.
func Listen(o Options) (*Server, error) {
	listener, err := net.Listen("tcp4", net.JoinHostPort(loopback, strconv.Itoa(o.Port)))
	if err != nil {
		return nil, batch.OptionError(o.Language, wording.Say("page.no_port", strconv.Itoa(o.Port), err.Error()))
	}
	s := &Server{options: o, lang: o.Language, token: rand.Text()}
	_, s.port, _ = net.SplitHostPort(listener.Addr().String())
	s.ctx, s.cancel = context.WithCancel(context.Background())
	s.stopAsked, s.askStop = context.WithCancel(context.Background())
	if o.File != "" {
		s.open(&workbook{path: o.File, onDisk: true})
	}
	s.http = &http.Server{Handler: s.guard(s.routes()), ReadHeaderTimeout: 10 * time.Second}
	go func() {
		_ = s.http.Serve(listener) // it ends only with an error, at Close or when the listener fails
		s.askStop()
	}()
	return s, nil
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	for name, show := range map[string]pageHandler{
		"{$}": s.homePage, "start": s.startPage, "form": s.formPage, "lists": s.listsPage, "columns": s.columnsPage,
		"results": s.resultsPage, "building": s.buildingPage, "build": s.buildPage, "teach": s.teachPage, "mark": s.markPage,
	} {
		mux.Handle("GET /"+name, s.page(show))
	}
	for name, act := range map[string]actionHandler{
		"open": s.openUpload, "add": s.addFiles, "choose": s.chooseFile, "sample": s.openSample, "watched": s.openWatched,
		"again": s.readAgain, "unlock": s.unlock, "language": s.setLanguage, "cancel": s.cancelJob, "stop": s.stop,
		"draft": s.keepDraft, "example": s.fillDraft, "clear": s.clearDraft, "open-draft": s.openDraft,
		"correct": s.applyCorrections, "undo": s.undoCorrections, "visible": s.setVisible, "save-map": s.saveMap,
		"build": s.startBuild, "exercise": s.startExercise, "grade": s.startMarking,
	} {
		mux.Handle("POST /"+name, s.action(act))
	}
	for name, get := range map[string]downloadHandler{
		"GET /template": s.template, "GET /sample": s.sample, "GET /report": s.report,
		"GET /file": s.outputFile, "GET /zip": s.outputZip, "POST /save-draft": s.saveDraft, "POST /download-map": s.downloadMap,
	} {
		mux.Handle(name, s.download(get))
	}
	mux.HandleFunc("POST /preview", s.preview)
	mux.HandleFunc("GET /status", s.status)
	mux.HandleFunc("GET /static/{name}", serveStatic)
	return mux
}

// Address is that of the page, with its token.
func (s *Server) Address() string {
	return "http://" + net.JoinHostPort(loopback, s.port) + "/" + s.token + "/"
}

// StopAsked is closed when the user stops sunsheet from the page.
func (s *Server) StopAsked() <-chan struct{} { return s.stopAsked.Done() }

// Close stops the jobs and the server, and removes the temporary files.
func (s *Server) Close() {
	s.cancel()
	ctx, cancel := context.WithTimeout(context.Background(), time.Second/2)
	defer cancel()
	if s.http.Shutdown(ctx) != nil {
		_ = s.http.Close()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, o := range s.outputs() {
		o.discard()
	}
}

func (s *Server) stop(r *request) (string, error) {
	if err := r.confirm(s.unsaved()...); err != nil {
		return "", err
	}
	s.askStop()
	return "", nil
}

func (s *Server) setLanguage(r *request) (string, error) {
	if lang := r.language("lang"); lang != "" && lang != s.lang {
		s.lang = lang
		if s.book != nil {
			s.check()
		}
	}
	return "", nil
}
