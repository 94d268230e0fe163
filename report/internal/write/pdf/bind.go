package pdf

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"codeberg.org/go-pdf/fpdf"

	"sunsheet/report/internal/model/document"
)

// Part is one file of a volume.
type Part struct {
	// Name is the path by which the other parts link to it, and Title is its bookmark.
	Name, Title string
	// Read returns a file that Write wrote.
	Read func() ([]byte, error)
}

// Bind writes a volume: a front with the contents, and then the parts as they are, with the pages numbered throughout.
// front makes the contents from the page that each part starts on, and gives the volume its title, date and language.
//
// fpdf cannot take in a finished file, and holds all that it draws in memory. So the parts are copied here, one at a time.
func Bind(w io.Writer, parts []Part, front func(starts []int) *document.Document) (Result, error) {
	v := &volume{out: newObjectWriter(w), links: map[string]int{}, streams: map[[sha256.Size]byte]int{}}
	v.pageTree, v.outlines = v.out.reserve(), v.out.reserve()
	v.members = make([]member, 1+len(parts))
	for i := range v.members {
		m := &v.members[i]
		m.pageTree, m.firstPage, m.bookmark = v.out.reserve(), v.out.reserve(), v.out.reserve()
		if i > 0 {
			v.links[addressOf(parts[i-1].Name)] = m.firstPage
		}
	}
	for i, part := range parts {
		data, err := part.Read()
		if err != nil {
			return Result{}, err
		}
		all := splitObjects(data)
		if !all.isAsExpected() {
			return Result{}, errUnknownLayout
		}
		v.add(i+1, part.Title, all)
	}

	doc, f := v.typesetFront(front)
	all, err := f.objects(new(bytes.Buffer))
	if err != nil {
		return Result{}, err
	}
	numbers := v.add(0, languageOf(doc).Text("pdf.contents"), all)
	pages, err := v.numberPages(doc)
	if err != nil {
		return Result{}, err
	}
	return Result{Pages: pages, Unprintable: f.typesetter.unprintable()}, v.close(all, numbers, pages)
}

// volume is a file that is being bound. Its numbers are those of its own objects.
type volume struct {
	out                *objectWriter
	pageTree, outlines int
	// members are the front and then the parts.
	members []member
	// links gives the first page of the part at each address.
	links map[string]int
	// streams finds the logos and fonts that are written already, by their hashes.
	streams map[[sha256.Size]byte]int
}

type member struct {
	pageTree, firstPage, bookmark int
	paper                         fpdf.SizeType
	// overlays are the streams that will print each page's number. resources waits for their font.
	overlays      []int
	resources     int
	resourcesBody []byte
}

var (
	reference = regexp.MustCompile(`\d+ 0 R`)
	fileLink  = regexp.MustCompile(`/A <</S /URI /URI \(([^)]*)\)>>`) // an address has its brackets escaped
	mediaBox  = regexp.MustCompile(`/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]`)
	fontEntry = regexp.MustCompile(`/F\w+ \d+ 0 R\n`)
)

// renumber gives an object's references their numbers in the volume. Users' text is in hexadecimal, and a stream is left alone.
func renumber(object []byte, numbers []int) []byte {
	if streamData(object) != nil {
		return object
	}
	return reference.ReplaceAllFunc(object, func(found []byte) []byte {
		old, _ := strconv.Atoi(string(bytes.TrimSuffix(found, []byte(" 0 R")))) // it is digits
		return fmt.Appendf(nil, "%d 0 R", numbers[old])
	})
}

// copyRange copies some objects that are no pages, and notes their numbers. A stream that the volume has already is shared.
func (v *volume) copyRange(all objects, numbers []int, from, to int) {
	fresh := make([]bool, to)
	for i := from; i < to; i++ {
		sum, isStream := sha256.Sum256(all[i]), streamData(all[i]) != nil
		if isStream {
			numbers[i] = v.streams[sum]
		}
		if fresh[i] = numbers[i] == 0; fresh[i] {
			numbers[i] = v.out.reserve()
		}
		if isStream {
			v.streams[sum] = numbers[i]
		}
	}
	for i := from; i < to; i++ {
		if fresh[i] {
			v.out.put(numbers[i], renumber(all[i], numbers))
		}
	}
}

// add copies a member's pages and bookmarks, and returns the number that each of its objects has been given.
func (v *volume) add(index int, title string, all objects) (numbers []int) {
	m, pages := &v.members[index], all.pages()
	m.resources = v.out.reserve()
	numbers = make([]int, len(all))
	numbers[pageTreeObject], numbers[resourcesObject], numbers[pageObject(0)] = m.pageTree, m.resources, m.firstPage
	for i := pageObject(0) + 1; i < pageObject(pages); i++ {
		numbers[i] = v.out.reserve()
	}
	// The root of the member's bookmarks becomes its bookmark in the volume.
	end := all.xmp()
	children, hasBookmarks := bytes.CutPrefix(all[end-1], []byte("<</Type /Outlines"))
	if hasBookmarks {
		end--
		numbers[end] = m.bookmark
	}
	v.copyRange(all, numbers, pageObject(pages), end)
	if hasBookmarks {
		folded := bytes.Count(bytes.Join(all[pageObject(pages):end], nil), fmt.Appendf(nil, "\n/Parent %d 0 R\n", end))
		children = fmt.Appendf(nil, "/Count %d%s", -folded, renumber(children, numbers))
	} else {
		children = []byte(">>")
	}
	v.putBookmark(index, title, children)

	for i := range pages {
		overlay, contents := v.out.reserve(), numbers[contentsObject(i)]
		m.overlays = append(m.overlays, overlay)
		page := v.withInnerLinks(renumber(all[pageObject(i)], numbers))
		page = replace(page, fmt.Sprintf("/Contents %d 0 R", contents), fmt.Sprintf("/Contents [%d 0 R %d 0 R]", contents, overlay))
		v.out.put(numbers[pageObject(i)], page)
		v.out.put(contents, all[contentsObject(i)])
	}
	tree := renumber(all[pageTreeObject], numbers)
	v.out.put(m.pageTree, replace(tree, "/Kids", fmt.Sprintf("/Parent %d 0 R\n/Kids", v.pageTree)))
	m.paper, m.resourcesBody = paperIn(tree), renumber(all[resourcesObject], numbers)
	return numbers
}

func paperIn(pageTree []byte) fpdf.SizeType {
	var points [2]float64
	for i, digits := range mediaBox.FindSubmatch(pageTree)[1:] {
		points[i], _ = strconv.ParseFloat(string(digits), 64) // fpdf wrote them
	}
	return fpdf.SizeType{Wd: points[0] / pointsPerMM, Ht: points[1] / pointsPerMM}
}

// withInnerLinks turns a page's links to the files of other parts into links to their pages.
func (v *volume) withInnerLinks(page []byte) []byte {
	return fileLink.ReplaceAllFunc(page, func(link []byte) []byte {
		if first, ok := v.links[string(fileLink.FindSubmatch(link)[1])]; ok {
			return fmt.Appendf(nil, "/Dest [%d 0 R /XYZ null null null]", first)
		}
		return link
	})
}

// putBookmark writes a member's bookmark. rest ends its dictionary.
func (v *volume) putBookmark(index int, title string, rest []byte) {
	m := &v.members[index]
	body := fmt.Appendf(nil, "<<%s /Parent %d 0 R /Dest [%d 0 R /XYZ null null null]\n", titleEntry(title), v.outlines, m.firstPage)
	if index > 0 {
		body = fmt.Appendf(body, "/Prev %d 0 R\n", v.members[index-1].bookmark)
	}
	if index+1 < len(v.members) {
		body = fmt.Appendf(body, "/Next %d 0 R\n", v.members[index+1].bookmark)
	}
	v.out.put(m.bookmark, append(body, rest...))
}

// typesetFront sets the contents until they take as many pages as their numbers allow for.
func (v *volume) typesetFront(front func(starts []int) *document.Document) (*document.Document, *file) {
	for allowed := 1; ; {
		starts, next := make([]int, len(v.members)-1), allowed+1
		for i, m := range v.members[1:] {
			starts[i], next = next, next+len(m.overlays)
		}
		doc := front(starts)
		f := newFile(doc.Title, doc)
		if typeset(f, doc); len(f.pages) <= allowed {
			for len(f.pages) < allowed {
				f.addPage(paperOf(doc))
			}
			return doc, f
		}
		allowed = len(f.pages)
	}
}

// numberPages has fpdf draw each page's number on a blank page, and lays that over it. It counts the pages.
func (v *volume) numberPages(front *document.Document) (int, error) {
	const aboveFoot = 8
	f := newFile("", front)
	f.fontSuffix = "-volume"
	l := newLayout(f, front)
	for _, m := range v.members {
		for range m.overlays {
			p := f.addPage(m.paper)
			if p.number > 1 || !front.Cover {
				number := l.line(l.lang.Text("pdf.volume_page", strconv.Itoa(p.number)), l.tiny.withFace(bold))
				p.aligned(m.paper.Wd-sideMargin, m.paper.Ht-aboveFoot, number, document.Right)
			}
		}
	}
	all, err := f.objects(new(bytes.Buffer))
	if err != nil {
		return 0, err
	}
	numbers, page := make([]int, len(all)), 0
	v.copyRange(all, numbers, pageObject(len(f.pages)), all.xmp())
	fonts := bytes.Join(fontEntry.FindAll(renumber(all[resourcesObject], numbers), -1), nil)
	for _, m := range v.members {
		v.out.put(m.resources, replace(m.resourcesBody, "/Font <<\n", "/Font <<\n"+string(fonts)))
		for _, overlay := range m.overlays {
			v.out.put(overlay, all[contentsObject(page)])
			page++
		}
	}
	return page, nil
}

// close writes the roots of the pages and bookmarks, and the front's metadata as the volume's.
func (v *volume) close(front objects, numbers []int, pages int) error {
	var kids strings.Builder
	for _, m := range v.members {
		fmt.Fprintf(&kids, "%d 0 R\n", m.pageTree)
	}
	v.out.put(v.pageTree, fmt.Appendf(nil, "<</Type /Pages /Count %d /Kids [%s]>>", pages, &kids))
	first, last := v.members[0].bookmark, v.members[len(v.members)-1].bookmark
	v.out.put(v.outlines, fmt.Appendf(nil, "<</Type /Outlines /First %d 0 R /Last %d 0 R /Count %d>>", first, last, len(v.members)))

	catalogue, info := v.out.reserve(), v.out.reserve()
	numbers[pageTreeObject] = v.pageTree
	v.copyRange(front, numbers, front.xmp(), front.info())
	v.copyRange(front, numbers, front.info()+1, front.catalogue())
	v.out.put(info, front[front.info()])
	outlines := fmt.Sprintf("/Outlines %d 0 R\n/PageMode /UseOutlines\n/Metadata", v.outlines)
	v.out.put(catalogue, replace(renumber(front[front.catalogue()], numbers), "/Metadata", outlines))
	return v.out.close(catalogue, info)
}
