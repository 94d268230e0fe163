package weatherfile

import (
	"cmp"
	"container/list"
	"io"
	"path/filepath"
	"sync"

	"sunsheet/calc/climate"
	"sunsheet/report/internal/text/wording"
)

// cacheBytes holds over two hundred ordinary years.
const cacheBytes = 64 << 20

// Cache reads each file once, however many buildings name it and however many goroutines ask.
// When it is full it forgets the file that was asked for longest ago. The zero Cache is ready.
type Cache struct {
	mu     sync.Mutex
	byKey  map[cacheKey]*list.Element
	recent list.List // of *cached, the latest first
	bytes  int
	limit  int // 0 for cacheBytes
}

type cacheKey struct {
	name   string
	stream bool
}

type cached struct {
	key      cacheKey
	contents func() *contents
	bytes    int // 0 until it has been read
}

// Read returns a file's weather, and notices that the report must pass on, such as hours that were filled in.
// The year is shared, and must not be changed.
func (c *Cache) Read(path string, site Site) (*climate.Year, []*wording.Message, error) {
	key := cacheKey{name: path}
	if absolute, err := filepath.Abs(path); err == nil {
		key.name = absolute
	}
	return c.get(key, func() *contents { return load(path) }).at(site)
}

// ReadFrom is Read for the size bytes of r, with the same limits. It does not touch the disk.
// Within one Cache a name must always stand for the same bytes.
func (c *Cache) ReadFrom(name string, r io.ReaderAt, size int64, site Site) (*climate.Year, []*wording.Message, error) {
	return c.get(cacheKey{name: name, stream: true}, func() *contents { return loadFrom(name, r, size) }).at(site)
}

func (c *Cache) get(key cacheKey, read func() *contents) *contents {
	entry := c.find(key, read)
	contents := entry.contents()
	c.account(entry, contents.size())
	return contents
}

func (c *Cache) find(key cacheKey, read func() *contents) *cached {
	c.mu.Lock()
	defer c.mu.Unlock()
	if element, ok := c.byKey[key]; ok {
		c.recent.MoveToFront(element)
		return element.Value.(*cached)
	}
	if c.byKey == nil {
		c.byKey = map[cacheKey]*list.Element{}
	}
	entry := &cached{key: key, contents: sync.OnceValue(read)}
	c.byKey[key] = c.recent.PushFront(entry)
	return entry
}

// account counts a file the first time that it has been read, and makes room for it.
func (c *Cache) account(entry *cached, bytes int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if entry.bytes > 0 {
		return
	}
	entry.bytes = bytes
	c.bytes += bytes
	limit := cmp.Or(c.limit, cacheBytes)
	for element := c.recent.Back(); element != nil && c.bytes > limit; {
		old, newer := element.Value.(*cached), element.Prev()
		if old.bytes > 0 { // others are waiting for one that is still being read
			c.bytes -= old.bytes
			c.recent.Remove(element)
			delete(c.byKey, old.key)
		}
		element = newer
	}
}

// size is about how much memory the contents keep.
func (c *contents) size() int {
	const overhead = 1 << 10
	if c.year == nil || c.year.Means != nil {
		return overhead
	}
	return overhead + 8*climate.HoursPerYear*(4+len(c.year.Planes))
}
