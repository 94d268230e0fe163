package report

import (
	"errors"
	"io/fs"
	"os"
	"strconv"
	"sync"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/pdf"
)

// logoCacheBytes is passed only by a batch with hundreds of logos, which then reads some twice.
const logoCacheBytes = 32 << 20

// logoCache prepares each logo once. The zero logoCache is ready.
type logoCache struct {
	// mu is held while a logo is prepared, so that only one is decoded at a time.
	mu     sync.Mutex
	byPath map[string]preparedLogo
	bytes  int
}

type preparedLogo struct {
	image *document.Image
	err   error
}

func (c *logoCache) read(path string) (*document.Image, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	logo, ok := c.byPath[path]
	if ok {
		return logo.image, logo.err
	}
	if c.byPath == nil || c.bytes > logoCacheBytes {
		c.byPath, c.bytes = map[string]preparedLogo{}, 0
	}
	if logo.image, logo.err = readLogo(path); logo.err == nil {
		c.bytes += len(logo.image.Data)
	}
	c.byPath[path] = logo
	return logo.image, logo.err
}

func readLogo(path string) (*document.Image, error) {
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
