package batch

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"strconv"
	"sync"

	"sunsheet/calc/climate"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/weatherfile"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/pdf"
)

// maxLogoCacheBytes is passed only by a run with hundreds of logos, which then reads some twice.
const maxLogoCacheBytes = 32 << 20

// attachments reads the files that buildings name, each once.
type attachments struct {
	// find is nil for files on the disk.
	find    func(path string) ([]byte, bool)
	weather weatherfile.Cache

	// mu is held while a logo is prepared, so that only one is decoded at a time.
	mu        sync.Mutex
	logos     map[string]preparedLogo
	logoBytes int
}

type preparedLogo struct {
	image *document.Image
	err   error
}

func (a *attachments) readWeather(path string, site weatherfile.Site) (*climate.Year, []*wording.Message, error) {
	if a.find == nil {
		return a.weather.Read(path, site)
	}
	data, ok := a.find(path)
	if !ok {
		return nil, nil, wording.Say("weather.not_found", path)
	}
	return a.weather.ReadFrom(path, bytes.NewReader(data), int64(len(data)), site)
}

// Logo returns a logo that one of the source's buildings names.
func (s *Source) Logo(path string) (*document.Image, error) {
	a := s.attachments
	a.mu.Lock()
	defer a.mu.Unlock()
	logo, ok := a.logos[path]
	if ok {
		return logo.image, logo.err
	}
	if a.logos == nil || a.logoBytes > maxLogoCacheBytes {
		a.logos, a.logoBytes = map[string]preparedLogo{}, 0
	}
	if logo.image, logo.err = a.readLogo(path); logo.err == nil {
		a.logoBytes += len(logo.image.Data)
	}
	a.logos[path] = logo
	return logo.image, logo.err
}

func (a *attachments) readLogo(path string) (*document.Image, error) {
	if a.find != nil {
		if data, ok := a.find(path); ok {
			return pdf.PrepareLogo(data)
		}
		return nil, wording.Say("batch.logo_missing", path)
	}
	// Looking first keeps a pipe or a device from being opened, which could block.
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, wording.Say("batch.logo_missing", path)
	case err != nil || !info.Mode().IsRegular():
		return nil, wording.Say("batch.logo_unreadable", path)
	case info.Size() > pdf.MaxLogoBytes:
		return nil, wording.Say("pdf.logo_bytes", strconv.Itoa(pdf.MaxLogoBytes>>20))
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, wording.Say("batch.logo_unreadable", path)
	}
	return pdf.PrepareLogo(data)
}
