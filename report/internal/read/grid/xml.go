package grid

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"
)

// errMalformed is any fault in a workbook's structure. Open words it for the user.
var errMalformed = errors.New("malformed workbook")

const (
	maxTokenBytes = 4 * MaxCellBytes
	maxDepth      = 256
)

type token uint8

const (
	tokenNone token = iota // the end of the document, or an error
	tokenStart
	tokenEnd
	tokenText
)

// scanner reads XML as a stream. It exists because encoding/xml allocates for
// every tag, and needs many seconds for a sheet that is formatted to its last row.
// It checks that tags nest and that the document is whole, and ignores namespaces.
// The slices that it hands out last until it next moves.
type scanner struct {
	r        io.Reader
	buf      []byte
	pos      int
	err      error // the first error, after which there are no more tokens
	drained  bool
	open     []byte // the names of the open elements, end to end
	starts   []int  // where each begins in open
	rootSeen bool
	closing  bool // the current start tag closes itself

	name    []byte // of a start tag, without its prefix
	attrs   []byte
	raw     []byte // of a text token
	literal bool   // raw is a CDATA section
}

func newScanner(r io.Reader) *scanner {
	return &scanner{r: r, buf: make([]byte, 0, 32<<10)}
}

// fail records an error, unless it is nil or there is one already.
func (s *scanner) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// more extends the unread part of the buffer, and reports whether it could.
func (s *scanner) more() bool {
	if s.drained {
		return false
	}
	rest := s.buf[s.pos:]
	if len(rest) >= maxTokenBytes {
		s.fail(errLongCell())
		return false
	}
	if len(rest) > cap(s.buf)/2 {
		s.buf = make([]byte, 0, 2*cap(s.buf))
	}
	s.buf, s.pos = append(s.buf[:0], rest...), 0
	for len(s.buf) < cap(s.buf) && !s.drained {
		n, err := s.r.Read(s.buf[len(s.buf):cap(s.buf)])
		s.buf = s.buf[:len(s.buf)+n]
		if s.drained = err != nil; s.drained && !errors.Is(err, io.EOF) {
			s.fail(err)
		}
	}
	return s.err == nil
}

func (s *scanner) depth() int { return len(s.starts) }

func (s *scanner) pop() token {
	last := len(s.starts) - 1
	s.open, s.starts = s.open[:s.starts[last]], s.starts[:last]
	return tokenEnd
}

func (s *scanner) next() token {
	if s.closing && s.err == nil {
		s.closing = false
		return s.pop()
	}
	for s.err == nil {
		t, n := s.scan(s.buf[s.pos:])
		s.pos += n
		if t != tokenNone {
			return t
		}
		if n == 0 && s.err == nil && !s.more() {
			if s.depth() > 0 || !s.rootSeen || bytes.IndexByte(s.buf[s.pos:], '<') >= 0 {
				s.fail(errMalformed)
			}
			break
		}
	}
	return tokenNone
}

// scan reads the token at the start of b and returns its length, or 0 if b holds only part of it.
func (s *scanner) scan(b []byte) (token, int) {
	if len(b) < 2 {
		return tokenNone, 0
	}
	if b[0] != '<' {
		n := bytes.IndexByte(b, '<')
		if n < 0 {
			return tokenNone, 0
		}
		s.raw, s.literal = b[:n], false
		return tokenText, n
	}
	switch b[1] {
	case '/':
		return s.scanEnd(b)
	case '?':
		return tokenNone, through(b, 2, "?>")
	case '!':
		return s.scanSection(b)
	}
	return s.scanStart(b)
}

// through returns the length of b up to and including mark, or 0.
func through(b []byte, from int, mark string) int {
	if n := bytes.Index(b[from:], []byte(mark)); n >= 0 {
		return from + n + len(mark)
	}
	return 0
}

func (s *scanner) scanSection(b []byte) (token, int) {
	const cdata = "<![CDATA["
	switch {
	case bytes.HasPrefix(b, []byte("<!--")):
		return tokenNone, through(b, 4, "-->")
	case bytes.HasPrefix(b, []byte(cdata)):
		if n := through(b, len(cdata), "]]>"); n > 0 {
			s.raw, s.literal = b[len(cdata):n-3], true
			return tokenText, n
		}
	case len(b) >= len(cdata): // no spreadsheet declares entities
		s.fail(errMalformed)
	}
	return tokenNone, 0
}

func (s *scanner) scanEnd(b []byte) (token, int) {
	if s.depth() == 0 {
		s.fail(errMalformed)
		return tokenNone, 0
	}
	want := s.open[s.starts[s.depth()-1]:]
	n := 2 + len(want)
	for n < len(b) && b[n] <= ' ' {
		n++
	}
	if n >= len(b) {
		return tokenNone, 0
	}
	if b[n] != '>' || !bytes.Equal(b[2:2+len(want)], want) {
		s.fail(errMalformed)
		return tokenNone, 0
	}
	return s.pop(), n + 1
}

func (s *scanner) scanStart(b []byte) (token, int) {
	nameEnd, local := 1, 1
	for ; nameEnd < len(b) && b[nameEnd] > ' ' && b[nameEnd] != '>' && b[nameEnd] != '/'; nameEnd++ {
		if b[nameEnd] == ':' {
			local = nameEnd + 1
		}
	}
	end := tagEnd(b, nameEnd)
	if end == len(b) {
		return tokenNone, 0
	}
	if b[end] == '<' || nameEnd == local || nameEnd > maxDepth || s.depth() == maxDepth || s.rootSeen && s.depth() == 0 {
		s.fail(errMalformed)
		return tokenNone, 0
	}
	s.name, s.attrs = b[local:nameEnd], b[nameEnd:end]
	if s.closing = b[end-1] == '/'; s.closing {
		s.attrs = s.attrs[:len(s.attrs)-1]
	}
	s.rootSeen = true
	s.starts = append(s.starts, len(s.open))
	s.open = append(s.open, b[1:nameEnd]...)
	return tokenStart, end + 1
}

var tagMarks = [256]bool{'<': true, '>': true, '"': true, '\'': true}

// tagEnd finds the first > outside quotes or the first < from i on, or else returns len(b).
func tagEnd(b []byte, i int) int {
	var quote byte
	for ; i < len(b); i++ {
		switch c := b[i]; {
		case !tagMarks[c]:
		case c == quote:
			quote = 0
		case c == '<', c == '>' && quote == 0:
			return i
		case quote == 0:
			quote = c
		}
	}
	return len(b)
}

// within moves to the next start tag at any level inside the element that is
// open at depth. It reports false when that element ends. Depth 0 is the document.
func (s *scanner) within(depth int) bool {
	for {
		switch t := s.next(); {
		case t == tokenStart:
			return true
		case t == tokenNone, s.depth() < depth:
			return false
		}
	}
}

// skip passes over the element that has just started.
func (s *scanner) skip() {
	for depth := s.depth(); s.within(depth); {
		continue
	}
}

func (s *scanner) is(name string) bool { return string(s.name) == name }

// text appends all the text of the element that has just started, and passes over it.
func (s *scanner) text(to []byte) []byte {
	for depth := s.depth(); ; {
		switch t := s.next(); {
		case t == tokenText:
			to = s.appendText(to)
		case t == tokenNone, s.depth() < depth:
			return to
		}
	}
}

// appendText appends the current text token.
func (s *scanner) appendText(to []byte) []byte {
	if s.literal {
		to = append(to, s.raw...)
	} else {
		to = s.unescape(to, s.raw)
	}
	if len(to) > MaxCellBytes {
		s.fail(errLongCell())
	}
	return to
}

var entities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

func (s *scanner) unescape(to, raw []byte) []byte {
	for {
		at := bytes.IndexByte(raw, '&')
		if at < 0 {
			return append(to, raw...)
		}
		name, rest, closed := bytes.Cut(raw[at+1:], []byte(";"))
		r, known := entities[string(name)]
		if digits, ok := bytes.CutPrefix(name, []byte("#")); ok {
			base := 10
			if digits, ok = bytes.CutPrefix(digits, []byte("x")); ok {
				base = 16
			}
			n, err := strconv.ParseUint(string(digits), base, 21)
			r, known = rune(n), err == nil
		}
		if !closed || !known {
			s.fail(errMalformed)
			return to
		}
		to, raw = utf8.AppendRune(append(to, raw[:at]...), r), rest
	}
}

// attributes yields the current start tag's names, without prefixes, and their values, still escaped.
func (s *scanner) attributes(yield func(name, value []byte) bool) {
	b := s.attrs
	for i := 0; ; i++ {
		for i < len(b) && b[i] <= ' ' {
			i++
		}
		if i >= len(b) {
			return
		}
		first, local := i, i
		for ; i < len(b) && b[i] != '=' && b[i] > ' '; i++ {
			if b[i] == ':' {
				local = i + 1
			}
		}
		name := b[local:i]
		for i < len(b) && (b[i] == '=' || b[i] <= ' ') {
			i++
		}
		from := i + 1
		if i < len(b) && (b[i] == '"' || b[i] == '\'') {
			for i++; i < len(b) && b[i] != b[from-1]; {
				i++
			}
		}
		if i < from || i >= len(b) {
			s.fail(errMalformed)
			return
		}
		if string(b[first:local]) != "xmlns:" && !yield(name, b[from:i]) {
			return
		}
	}
}

// attr returns an attribute of the current start tag, or "".
func (s *scanner) attr(name string) string {
	for n, v := range s.attributes {
		if string(n) == name {
			return cleanText(s.unescape(nil, v))
		}
	}
	return ""
}

// integer reads a count or an index, and fails the document if it is neither.
func (s *scanner) integer(digits []byte) int {
	n, err := strconv.ParseUint(string(digits), 10, 30)
	if err != nil {
		s.fail(errMalformed)
		return 0
	}
	return int(n)
}

func isTrue(value string) bool { return value == "1" || value == "true" }

// cleanText returns valid UTF-8 whose lines end in \n.
func cleanText(b []byte) string {
	if bytes.IndexByte(b, '\r') >= 0 {
		b = bytes.ReplaceAll(bytes.ReplaceAll(b, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	return strings.ToValidUTF8(string(b), "\uFFFD")
}
