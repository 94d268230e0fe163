package main

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// page starts the program's server, and asks it for what a browser would.
func (b *bench) page() error {
	server := exec.Command(b.program, "serve", "--no-open", "--lang", "en")
	output, err := server.StdoutPipe()
	if err != nil {
		return err
	}
	if err := server.Start(); err != nil {
		return err
	}
	var form, table cost
	address, err := bufio.NewReader(output).ReadString('\n')
	p := page(strings.TrimSpace(address))
	if err == nil {
		form, err = p.typeInForm()
	}
	if err == nil {
		table, err = p.open(b.buildings)
	}
	_ = server.Process.Kill() // it has written no file
	_ = server.Wait()
	table.peakMB = peakMB(server.ProcessState)
	return cmp.Or(
		row("The page answering a change in its form", form, "", err),
		row("The page showing the results of "+grouped(b.buildings)+" buildings", table, "", err),
	)
}

// page is the address of a server.
type page string

func (p page) typeInForm() (cost, error) {
	dwellings := 0
	return median(21, func() (cost, error) {
		dwellings++
		start := time.Now()
		answer, err := p.post("preview?city=Sevilla&collector=generic&dwellings_3="+strconv.Itoa(dwellings), nil)
		return cost{wall: time.Since(start)}, cmp.Or(err, mustHold(answer, `class="plot"`))
	})
}

func (p page) open(buildings int) (cost, error) {
	table, start := portfolio(buildings, plain), time.Now()
	_, err := p.post("open", table)
	// While the server is at work, its status says how many buildings are done.
	for status := `"done"`; err == nil && strings.Contains(status, `"done"`); {
		time.Sleep(10 * time.Millisecond)
		status, err = p.send(http.MethodGet, "status", "", nil)
	}
	if err != nil {
		return cost{}, err
	}
	results, err := p.send(http.MethodGet, "results", "", nil)
	return cost{wall: time.Since(start)}, cmp.Or(err, mustHold(results, "Invented building"))
}

func mustHold(answer, text string) error {
	if !strings.Contains(answer, text) {
		return fmt.Errorf("the page's answer lacks %s", text)
	}
	return nil
}

// post sends a form, with a CSV file if there is one.
func (p page) post(path string, table []byte) (string, error) {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	if table != nil {
		file, _ := form.CreateFormFile("files", "portfolio.csv") // writing to memory cannot fail
		_, _ = file.Write(table)
	}
	_ = form.Close()
	return p.send(http.MethodPost, path, form.FormDataContentType(), &body)
}

func (p page) send(method, path, contentType string, body io.Reader) (string, error) {
	request, err := http.NewRequest(method, string(p)+path, body)
	if err != nil {
		return "", err
	}
	request.Header.Set("Origin", "http://"+request.URL.Host)
	request.Header.Set("Content-Type", contentType)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return "", err
	}
	defer func() { _ = response.Body.Close() }()
	answer, err := io.ReadAll(response.Body)
	if response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s: %s", path, response.Status)
	}
	return string(answer), err
}
