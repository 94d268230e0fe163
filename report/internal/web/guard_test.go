package web_test

import (
	"bufio"
	"bytes"
	"fmt"
	"html"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
)

// client speaks to a server of the test's own, as the page does.
type client struct {
	testing.TB
	page    *report.Page
	address *url.URL
}

func newClient(tb testing.TB, o report.PageOptions) *client {
	page := e2e.Must(report.Serve(o))
	tb.Cleanup(page.Close)
	return &client{tb, page, e2e.Must(url.Parse(page.Address()))}
}

// send returns the status and the body, with HTML's escapes left in.
func (c *client) send(r *http.Request) (int, string) {
	response := e2e.Must(http.DefaultClient.Do(r))
	defer func() { _ = response.Body.Close() }()
	if policy := response.Header.Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'none';") {
		c.Errorf("%s has the policy %q", r.URL, policy)
	}
	return response.StatusCode, string(e2e.Must(io.ReadAll(response.Body)))
}

func (c *client) request(method, path string, body io.Reader) *http.Request {
	r := e2e.Must(http.NewRequest(method, c.address.String()+path, body))
	r.Header.Set("Origin", "http://"+c.address.Host)
	return r
}

// get waits for the jobs, and then asks for a page.
func (c *client) get(path string) (int, string) {
	for {
		if _, status := c.send(c.request(http.MethodGet, "status", nil)); !strings.Contains(status, `"done"`) {
			return c.send(c.request(http.MethodGet, path, nil))
		}
		time.Sleep(5 * time.Millisecond)
	}
}

func (c *client) text(path string) string {
	_, page := c.get(path)
	return html.UnescapeString(page)
}

// post uploads files, given as names and contents in turn.
func (c *client) post(path string, files ...string) (int, string) {
	var body bytes.Buffer
	parts := multipart.NewWriter(&body)
	for i := 0; i < len(files); i += 2 {
		e2e.Must(io.WriteString(e2e.Must(parts.CreateFormFile("files", files[i])), files[i+1]))
	}
	e2e.Check(c, parts.Close())
	r := c.request(http.MethodPost, path, &body)
	r.Header.Set("Content-Type", parts.FormDataContentType())
	return c.send(r)
}

func (c *client) want(want, got int, what string) {
	c.Helper()
	if got != want {
		c.Errorf("%s: the status is %d, want %d", what, got, want)
	}
}

func status(code int, _ string) int { return code }

func TestItListensOnLoopbackWithATokenOfItsOwn(t *testing.T) {
	first, second := newClient(t, report.PageOptions{}).address, newClient(t, report.PageOptions{}).address
	if !net.ParseIP(first.Hostname()).IsLoopback() || len(first.Path) < 26 || first.Path == second.Path {
		t.Errorf("the addresses are %s and %s", first, second)
	}
	// Linux lists each socket's own address and port, in hexadecimal.
	if sockets, err := os.ReadFile("/proc/self/net/tcp"); err == nil {
		e2e.WantIn(t, string(sockets), fmt.Sprintf("0100007F:%04X 00000000:0000 0A", e2e.Must(strconv.Atoi(first.Port()))))
	}
	if _, err := report.Serve(report.PageOptions{Port: e2e.Must(strconv.Atoi(first.Port()))}); err == nil {
		t.Error("a port in use gave no error")
	}
}

func TestTheGuardsRefuse(t *testing.T) {
	c := newClient(t, report.PageOptions{})
	token := c.address.Path
	for _, request := range []string{"GET ", "GET static/script.js", "GET status", "GET sample?name=class.csv", "POST clear"} {
		method, path, _ := strings.Cut(request, " ")
		c.want(http.StatusOK, status(c.send(c.request(method, path, nil))), request)
		for what, change := range map[string]func(*http.Request){
			"no token":       func(r *http.Request) { r.URL.Path = strings.Replace(r.URL.Path, token, "/", 1) },
			"another token":  func(r *http.Request) { r.URL.Path = strings.Replace(r.URL.Path, token, strings.ToLower(token), 1) },
			"half the token": func(r *http.Request) { r.URL.Path = strings.Replace(r.URL.Path, token, token[:14]+"/", 1) },
			"another host": func(r *http.Request) {
				r.Host = "site.example:" + c.address.Port()
				r.Header.Set("Origin", "http://"+r.Host)
			},
			"another origin":  func(r *http.Request) { r.Header.Set("Origin", "http://site.example") },
			"another port":    func(r *http.Request) { r.Header.Set("Origin", "http://"+c.address.Hostname()) },
			"a hidden origin": func(r *http.Request) { r.Header.Set("Origin", "null") },
		} {
			r := c.request(method, path, nil)
			change(r)
			code, body := c.send(r)
			if c.want(http.StatusForbidden, code, request+" with "+what); strings.Contains(body, token[1:9]) {
				t.Errorf("the refusal tells the token: %s", body)
			}
		}
	}
	r := c.request(http.MethodPost, "stop", nil)
	r.Header.Del("Origin")
	c.want(http.StatusForbidden, status(c.send(r)), "a change with no origin")
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestUploadsHaveALimit(t *testing.T) {
	c := newClient(t, report.PageOptions{})
	e2e.WantIn(t, c.text("start"), "up to 200 MB")
	const overLimit = 200<<20 + 1

	// A stated length is refused before any of it is sent.
	connection := e2e.Must(net.Dial("tcp", c.address.Host))
	defer func() { _ = connection.Close() }()
	e2e.Must(fmt.Fprintf(connection, "POST %sopen HTTP/1.1\r\nHost: %s\r\nOrigin: http://%[2]s\r\nContent-Length: %d\r\n\r\n",
		c.address.Path, c.address.Host, overLimit))
	e2e.WantIn(t, e2e.Must(bufio.NewReader(connection).ReadString('\n')), "413")

	start := strings.NewReader("--b\r\nContent-Disposition: form-data; name=files; filename=a.csv\r\n\r\n")
	r := c.request(http.MethodPost, "open", io.MultiReader(start, io.LimitReader(zeros{}, overLimit)))
	r.Header.Set("Content-Type", "multipart/form-data; boundary=b")
	c.want(http.StatusRequestEntityTooLarge, status(c.send(r)), "no stated length")
	c.want(http.StatusRequestEntityTooLarge, status(c.post("open", strings.Split(strings.Repeat("a.csv,,", 5001), ",")[:2*5001]...)), "5,001 files")
}

func TestAnUploadNamesOnlyWhatCameWithIt(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	onDisk := e2e.Write(t, filepath.Join(dir, "logo.png"), logo(t))
	table := func(logos ...string) string {
		text := headings
		for i, path := range logos {
			text += fmt.Sprintf("B%d,,Madrid,10,10,2.3,0.77,3.8,,%s\n", i, path)
		}
		return text
	}
	c := newClient(t, report.PageOptions{})
	wantErrors := func(n int, what string) {
		t.Helper()
		if page := c.text("results?show=error"); strings.Count(page, `data-field="logo"`) != n {
			t.Errorf("%s: want %d errors in\n%s", what, n, page)
		}
	}
	c.post("open", "a.csv", table(onDisk, "logo.png", "../"+filepath.Base(dir)+"/logo.png"))
	wantErrors(3, "paths on the disk")
	c.post("open", "b.csv", table(`C:\art\Logo.PNG`, ""), "logo.png", logo(t))
	wantErrors(0, "an uploaded logo")
	c.post("open", "c.csv", table("logo.png", ""))
	wantErrors(1, "the last workbook's logo")
	c.post("open", "d.csv", table("north/logo.png", "south/logo.png"), "logo.png", logo(t))
	wantErrors(2, "one name in two folders")
	e2e.WantIn(t, c.text("results"), "more than one folder")
}

func TestOnlyWhatSunsheetWroteIsServed(t *testing.T) {
	dir := t.TempDir()
	e2e.Check(t, os.Mkdir(filepath.Join(dir, "a-reports"), 0o755))
	e2e.Write(t, filepath.Join(dir, "a-reports", "private.txt"), "private")
	c := newClient(t, report.PageOptions{File: e2e.Write(t, filepath.Join(dir, "a.csv"), portfolio(1))})
	c.post("build?pdf=on")
	c.want(http.StatusOK, status(c.get("file?job=build&name=B1.pdf")), "a report")
	for _, path := range []string{
		"file?job=build&name=private.txt", "file?job=build&name=../a.csv", "sample?name=../go.mod", "static/..%2Flayout.html",
	} {
		c.want(http.StatusNotFound, status(c.get(path)), path)
	}
}

func TestWorkIsNotDroppedUnasked(t *testing.T) {
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	c := newClient(t, report.PageOptions{})
	c.post("open", "a.csv", portfolio(1))
	c.get("results")
	c.post("build?pdf=on")
	c.post("draft?city=Madrid")
	c.get("build")
	if unsaved := c.page.Unsaved(); len(unsaved) != 2 {
		t.Errorf("unsaved are %q", unsaved)
	}
	c.want(http.StatusConflict, status(c.post("open", "b.csv", portfolio(1))), "another workbook")
	for _, path := range []string{"sample?name=valencia.xlsx", "build?pdf=on", "clear", "example", "stop"} {
		c.want(http.StatusConflict, status(c.post(path)), path)
	}
	c.get("zip?job=build")
	c.post("save-draft?city=Madrid")
	c.want(http.StatusNoContent, status(c.post("stop")), "with all saved")
	<-c.page.Done()
	c.page.Close()
	if left := e2e.Must(os.ReadDir(temporary)); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
}
