//go:build browser

// The browser's tests drive the real program in headless Chromium, so only .ci/run runs them. This file has their tools.
//
// SUNSHEET_AXE is the path of axe.min.js. If SUNSHEET_SCREENSHOTS names a folder, it gets a picture of each state.

package web_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"sunsheet/report/internal/testkit/e2e"
	"sunsheet/report/internal/testkit/testenv"
	"sunsheet/report/internal/text/wording"
)

const (
	patience                 = 90 * time.Second
	desktopWidth, phoneWidth = 1280, 360
	windowHeight             = 800
)

var (
	// program is the command, built once.
	program string
	// chromium is the one browser that all the tests share. It starts with the first that needs it.
	chromium     context.Context
	startBrowser sync.Once
	stopBrowser  = func() {}
)

func TestMain(m *testing.M) {
	dir := e2e.Must(os.MkdirTemp("", "sunsheet-browser-"))
	defer func() { _ = os.RemoveAll(dir) }()
	program = filepath.Join(dir, "sunsheet")
	if out, err := exec.Command("go", "build", "-o", program, "sunsheet/cmd/sunsheet").CombinedOutput(); err != nil {
		log.Panicf("%v\n%s", err, out)
	}
	m.Run()
	stopBrowser()
}

func sharedBrowser(tb testing.TB) context.Context {
	path := testenv.Program(tb, "chromium")
	startBrowser.Do(func() {
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
			chromedp.Flag("disable-background-networking", true), chromedp.Flag("disable-component-update", true),
			chromedp.Flag("disable-quic", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.StartTimeout(patience))
		allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
		chromium, _ = chromedp.NewContext(allocator) // which ends with its allocator
		stopBrowser = stopAllocator
		e2e.Check(tb, chromedp.Do(chromium))
	})
	return chromium
}

// tab is a browser's tab on a `sunsheet serve` of its own.
type tab struct {
	testing.TB
	ctx  context.Context
	lang wording.Language
	// dir is the user's folder, which the program runs in.
	dir, downloads, temporary string
	server                    *exec.Cmd
}

// inEachLanguage runs a flow once in each.
func inEachLanguage(t *testing.T, flow func(*tab)) {
	for _, lang := range wording.Languages() {
		t.Run(string(lang), func(t *testing.T) { flow(newTab(t, lang)) })
	}
}

func newTab(tb testing.TB, lang wording.Language) *tab {
	p := &tab{TB: tb, lang: lang, dir: tb.TempDir(), downloads: tb.TempDir(), temporary: tb.TempDir()}
	var closeTab context.CancelFunc
	p.ctx, closeTab = chromedp.NewContext(sharedBrowser(tb))
	e2e.Check(tb, chromedp.Do(p.ctx, chromedp.EmulateViewport(desktopWidth, windowHeight)))
	_, err := chromedp.Call(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: p.downloads,
	})
	e2e.Check(tb, err)
	var watcher sync.WaitGroup
	console := chromedp.Console(p.ctx)
	watcher.Go(func() {
		for m, err := range console {
			if err == nil && (m.Type == chromedp.ConsoleException || strings.Contains(m.Text, "Content Security Policy")) {
				tb.Errorf("the console says: %s", m.Text)
			}
		}
	})
	tb.Cleanup(func() {
		closeTab()
		watcher.Wait()
	})
	return p
}

// serve starts the program, and opens the address that it prints.
func (p *tab) serve(args ...string) {
	p.server = exec.Command(program, append([]string{"serve", "--no-open", "--lang", string(p.lang)}, args...)...)
	p.server.Dir, p.server.Env = p.dir, append(os.Environ(), "TMPDIR="+p.temporary)
	out := e2e.Must(p.server.StdoutPipe())
	e2e.Check(p, p.server.Start())
	p.Cleanup(func() {
		_ = p.server.Process.Kill() // it may have stopped already
		_ = p.server.Wait()
	})
	p.do(chromedp.Navigate(strings.TrimSpace(e2e.Must(bufio.NewReader(out).ReadString('\n')))))
}

// command runs the program in the user's folder. Its status is not looked at, since a building may have errors on purpose.
func (p *tab) command(args ...string) {
	c := exec.Command(program, args...)
	c.Dir = p.dir
	if out, _ := c.CombinedOutput(); c.ProcessState.ExitCode() > 1 {
		p.Fatalf("%v: %s", args, out)
	}
}

func (p *tab) path(name string) string { return filepath.Join(p.dir, name) }

func (p *tab) write(name, text string) { e2e.Write(p, p.path(name), text) }

func (p *tab) read(name string) []byte { return e2e.Must(os.ReadFile(p.path(name))) }

func (p *tab) copySample(name string) {
	p.write(name, string(e2e.Must(os.ReadFile(e2e.Sample(p, name)))))
}

func run[T any](p *tab, action chromedp.Action[T]) T {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	e2e.Check(p, err)
	return result
}

func (p *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	run(p, chromedp.Steps(actions...))
}

// eval runs a script. Each %s in it stands for an argument, as a literal.
func eval[T any](p *tab, script string, args ...string) T {
	p.Helper()
	for _, arg := range args {
		script = strings.Replace(script, "%s", string(e2e.Must(json.Marshal(arg))), 1)
	}
	return run(p, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
}

func (p *tab) until(what string, holds func() bool) {
	p.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("waited in vain for %s; the page says:\n%s", what, eval[string](p, `document.body.innerText`))
		}
	}
}

// wait waits for an element that holds some texts, and for the page to have nothing under way.
func (p *tab) wait(selector string, texts ...string) {
	p.Helper()
	p.until(fmt.Sprint(selector, texts), func() bool {
		return eval[bool](p, `(!Number(document.body.dataset.pending) || !!document.querySelector("dialog[open]")) &&
			[...document.querySelectorAll(%s)].some(e => JSON.parse(%s).every(text => e.textContent.includes(text)))`,
			selector, string(e2e.Must(json.Marshal(append([]string{}, texts...)))))
	})
}

func (p *tab) texts(selector string) []string {
	p.Helper()
	return eval[[]string](p, `[...document.querySelectorAll(%s)].map(e => e.textContent.trim())`, selector)
}

// centre scrolls an element into view, and returns its middle.
func (p *tab) centre(selector string) (x, y float64) {
	p.Helper()
	p.wait(selector)
	at := eval[[2]float64](p, `(e => {
		e.scrollIntoView({block: "center"});
		const box = e.getClientRects()[0];
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(document.querySelector(%s))`, selector)
	return at[0], at[1]
}

func (p *tab) click(selector string) {
	p.Helper()
	p.do(chromedp.MouseClickXY(p.centre(selector)))
}

// enter types over what a control holds.
func (p *tab) enter(selector, text string) {
	p.Helper()
	p.wait(selector)
	eval[bool](p, `(e => (e.focus(), e.select(), true))(document.querySelector(%s))`, selector)
	p.do(chromedp.KeyEvent("\b" + text))
}

// set gives a value to a list or a date, whose keys differ between systems.
func (p *tab) set(selector, value string) {
	p.Helper()
	p.wait(selector)
	if !eval[bool](p, `((e, value) => {
		e.value = value;
		for (const type of ["input", "change"]) e.dispatchEvent(new Event(type, {bubbles: true}));
		return e.value === value;
	})(document.querySelector(%s), %s)`, selector, value) {
		p.Fatalf("%s does not take %q", selector, value)
	}
}

func (p *tab) paths(names []string) (paths []string) {
	for _, name := range names {
		paths = append(paths, p.path(name))
	}
	return paths
}

// drop drags files of the user's folder onto an element.
func (p *tab) drop(selector string, names ...string) {
	p.Helper()
	event := input.DispatchDragEventParams{Data: &input.DragData{Items: []*input.DragDataItem{}, Files: p.paths(names), DragOperationsMask: 1}}
	event.X, event.Y = p.centre(selector)
	for _, event.Type = range []input.DispatchDragEventType{
		input.DispatchDragEventTypeDragEnter, input.DispatchDragEventTypeDragOver, input.DispatchDragEventTypeDrop,
	} {
		_, err := chromedp.Call(p.ctx, input.DispatchDragEvent, event)
		e2e.Check(p, err)
	}
}

// choose picks files as the browser's dialog would.
func (p *tab) choose(selector string, names ...string) {
	p.Helper()
	p.wait(selector)
	p.do(chromedp.SetUploadFiles(chromedp.CSS(selector), p.paths(names)))
}

// download clicks, and returns the file that the browser saves under a name.
func (p *tab) download(selector, name string) []byte {
	p.Helper()
	p.click(selector)
	path := filepath.Join(p.downloads, name)
	var data []byte
	p.until("the download of "+name, func() bool {
		data, _ = os.ReadFile(path) // the browser names the file once it is whole
		return len(data) > 0
	})
	e2e.Check(p, os.Remove(path))
	return data
}

// inspect checks the page as it stands: it fits either width, and axe-core finds nothing.
// That is slow, so it runs at one width in each language.
func (p *tab) inspect(state string) {
	p.Helper()
	axe, err := os.ReadFile(os.Getenv("SUNSHEET_AXE"))
	if err != nil {
		testenv.Missing(p, "SUNSHEET_AXE does not name axe.min.js")
	}
	if !eval[bool](p, `"axe" in window`) {
		eval[bool](p, string(axe)+";true")
	}
	if !eval[bool](p, `document.fonts.ready.then(fonts => [...fonts].every(font => font.status === "loaded"))`) {
		p.Errorf("%s lacks the reports' font", state)
	}
	for _, width := range []int64{phoneWidth, desktopWidth} {
		p.do(chromedp.EmulateViewport(width, windowHeight))
		if over := eval[int](p, `Math.max(...[...document.querySelectorAll("html, .scroll")].map(e => e.scrollWidth - e.clientWidth))`); over > 0 {
			p.Errorf("%s is wider than %d pixels, by %d", state, width, over)
		}
		if (width == phoneWidth) == (p.lang == wording.Spanish) {
			for _, finding := range eval[[]string](p, `axe.run({resultTypes: ["violations"], preload: false}).then(r =>
				r.violations.map(v => [v.impact, v.id, v.nodes[0].html, v.nodes[0].failureSummary].join(": ")))`) {
				p.Errorf("%s at %d pixels: %s", state, width, finding)
			}
		}
		if folder := os.Getenv("SUNSHEET_SCREENSHOTS"); folder != "" {
			const maxHeight = 6000
			p.do(chromedp.EmulateViewport(width, min(maxHeight, eval[int64](p, `scrollTo(0, 0), document.documentElement.scrollHeight`))))
			e2e.Write(p, filepath.Join(folder, fmt.Sprintf("%s-%s-%d.png", state, p.lang, width)), string(run(p, chromedp.CaptureScreenshot())))
			p.do(chromedp.EmulateViewport(width, windowHeight))
		}
	}
}
