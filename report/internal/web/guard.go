package web

import (
	"crypto/subtle"
	"net"
	"net/http"
	"strings"

	"sunsheet/report/internal/text/wording"
)

const loopback = "127.0.0.1"

const (
	pagePolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; " +
		"form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
	// A browser shows a PDF as an object, in a page with styles of its own.
	pdfPolicy = "default-src 'none'; object-src 'self'; frame-src 'self'; style-src 'unsafe-inline'; frame-ancestors 'none'"
)

// guard lets through only what the page itself asks for, and cuts the token off its path.
// The token is in the path because a cookie would also go to every other port of this computer.
func (s *Server) guard(next http.Handler) http.Handler {
	next = http.StripPrefix("/"+s.token, next)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", pagePolicy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Referrer-Policy", "same-origin")
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("Cache-Control", "no-store")
		token, _, hasSlash := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
		switch {
		case !s.isOwnHost(r.Host), !isOwnOrigin(r), subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) != 1:
			refuse(w, s.options.Language, refusal{http.StatusForbidden, wording.Say("page.forbidden")})
		case r.ContentLength > maxUploadBytes:
			h.Set("Connection", "close") // so that none of it is read
			refuse(w, s.language(), errTooLarge)
		case !hasSlash:
			http.Redirect(w, r, "/"+s.token+"/", http.StatusFound)
		default:
			r.Body = http.MaxBytesReader(w, r.Body, maxUploadBytes)
			next.ServeHTTP(w, r)
		}
	})
}

// isOwnHost keeps out a site whose name has been pointed at this computer.
func (s *Server) isOwnHost(host string) bool {
	name, port, err := net.SplitHostPort(host)
	if err != nil {
		name, port = host, "80"
	}
	return port == s.port && (name == loopback || name == "localhost")
}

// isOwnOrigin keeps out another site's forms and scripts. A browser names the origin of whatever changes something.
func isOwnOrigin(r *http.Request) bool {
	origin := r.Header.Get("Origin")
	return origin == "http://"+r.Host || origin == "" && (r.Method == http.MethodGet || r.Method == http.MethodHead)
}

func (s *Server) language() wording.Language {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.lang
}
