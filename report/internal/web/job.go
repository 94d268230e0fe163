package web

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"sync/atomic"
	"time"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/text/wording"
)

// job is a run of the pipeline in the background. What it finds may be read once it has finished.
type job struct {
	cancel      context.CancelFunc
	started     time.Time
	finished    chan struct{}
	done, total atomic.Int64

	messages []batch.Message
	err      error
	// isLocked is set if a workbook lacked its password, or had a wrong one.
	isLocked bool
}

// start runs work, with options that send its messages and its progress to the job.
func (s *Server) start(j *job, o batch.Options, work func(context.Context, batch.Options) error) {
	ctx, cancel := context.WithCancel(s.ctx)
	j.cancel, j.started, j.finished = cancel, time.Now(), make(chan struct{})
	o.Fallback, o.Producer = s.lang, s.options.Producer
	o.Message = func(m batch.Message) { j.messages = append(j.messages, m) }
	o.Password = func(string, int) (string, bool) {
		j.isLocked = true
		return "", false
	}
	o.Progress = func(done, total int) {
		j.done.Store(int64(done))
		j.total.Store(int64(total))
	}
	go func() {
		defer cancel()
		j.err = batch.RecoverPanic(func() error { return work(ctx, o) })
		close(j.finished)
		s.version.Add(1)
	}()
}

// quietOptions are for work that is done at once. explain turns its error into the first that it told of.
func quietOptions(lang wording.Language) (o batch.Options, explain func(error) error) {
	var told error
	o = batch.Options{Fallback: lang, Message: func(m batch.Message) {
		if m.Severity == batch.Error && told == nil {
			told = errors.New(m.Text)
		}
	}}
	return o, func(err error) error {
		if err != nil && told != nil {
			return told
		}
		return err
	}
}

func (j *job) isRunning() bool {
	select {
	case <-j.finished:
		return false
	default:
		return true
	}
}

func (j *job) wasCancelled() bool { return errors.Is(j.err, context.Canceled) }

// failure says why the job came to nothing, unless its messages do.
func (j *job) failure(lang wording.Language) []problem {
	if j.err == nil || j.wasCancelled() || errors.Is(j.err, batch.ErrNoInput) {
		return nil
	}
	return []problem{{IsError: true, Text: wording.Sentence(batch.Explain(lang, j.err))}}
}

// jobs lists the latest job of each kind, by the name that the page knows it by.
func (s *Server) jobs() map[string]*job {
	jobs := map[string]*job{}
	for name, o := range s.outputs() {
		jobs[name] = &o.job
	}
	if s.book != nil {
		jobs["check"] = &s.book.check.job
		if s.book.survey != nil {
			jobs["survey"] = &s.book.survey.job
		}
	}
	return jobs
}

// settle gives young jobs a moment to finish, so that quick work shows no progress bar.
func (s *Server) settle() {
	const moment = 300 * time.Millisecond
	for _, j := range s.jobs() {
		select {
		case <-j.finished:
		case <-time.After(moment - time.Since(j.started)):
		}
	}
}

func (s *Server) cancelJob(r *request) (string, error) {
	if j := s.jobs()[r.Get("job")]; j != nil {
		j.cancel()
	}
	return "", nil
}

// progress is how far a job has come. Total is 0 while it reads its input.
type progress struct {
	Job   string `json:"-"`
	Done  int64  `json:"done"`
	Total int64  `json:"total"`
	Text  string `json:"text"`
}

// progressOf is nil for a job that has finished.
func (s *Server) progressOf(name string) *progress {
	j := s.jobs()[name]
	if j == nil || !j.isRunning() {
		return nil
	}
	p := &progress{Job: name, Done: j.done.Load(), Total: j.total.Load(), Text: s.lang.Text("page.reading")}
	if p.Total > 0 && p.Done == p.Total {
		p.Text = s.lang.Text("page.finishing")
	} else if p.Total > 0 {
		p.Text = s.lang.Text("page.progress", s.number(int(p.Done)), s.number(int(p.Total)))
	}
	return p
}

func (s *Server) number(n int) string { return s.lang.Number(float64(n), 0) }

// status is what the script asks for, about once a second.
func (s *Server) status(w http.ResponseWriter, raw *http.Request) {
	status := struct {
		Version int64                `json:"version"`
		Unsaved bool                 `json:"unsaved"`
		Running map[string]*progress `json:"running"`
	}{Running: map[string]*progress{}}
	if s.handle(w, raw, func(*request) error {
		s.watch()
		status.Version, status.Unsaved = s.version.Load(), worded(s.lang, s.unsaved()) != nil
		for name := range s.jobs() {
			status.Running[name] = s.progressOf(name)
		}
		return nil
	}) {
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(status) // a browser that has left needs no answer
	}
}

// Unsaved has a sentence for each thing that would be lost if the server stopped now.
func (s *Server) Unsaved() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return worded(s.lang, s.unsaved())
}

// unsaved may hold nils.
func (s *Server) unsaved() []*wording.Message {
	return []*wording.Message{s.draft.loss(), s.book.loss(), s.build.loss(), s.exercise.loss(), s.marking.loss()}
}
