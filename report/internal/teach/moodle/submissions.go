// Package moodle reads and writes the files of a Moodle assignment: the zip of all submissions, the grading worksheet
// and the zip of feedback files. The names and columns are those of Moodle's mod/assign.
package moodle

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/text/wording"
)

// The limits of a zip of submissions.
const (
	MaxFiles = 20_000
	// MaxWorkbookBytes bounds one workbook, and MaxUnpackedBytes all of them. No other file is unpacked.
	MaxWorkbookBytes = 20 << 20
	MaxUnpackedBytes = 2 << 30
	// maxListBytes bounds the list of the files, which is read before they can be counted.
	maxListBytes = 16 << 20
)

// Submitter is who handed a file in.
type Submitter struct {
	// Participant is the number that the assignment has for them. It is none of the site's other ids.
	Participant, Name string
	// The rest is known only from the worksheet. Identifier is its first cell, such as "Participant 12".
	Identifier, Email, IDNumber string
	// prefix starts the names of their files, and ends in a slash or an underscore.
	prefix string
}

// Moodle takes the underscores out of a name. Before version 4.1 it also ended a folder's name with one.
var submission = regexp.MustCompile(`(?:^|/)(([^/_\\]+)_(\d+)_assignsubmission_[a-z0-9]+(?:_?/|_))`)

// SubmitterOf reads the path of a file in the zip, or in a folder that it was unpacked to. It is nil for any other path.
// The first such name counts, since a student may give any name to a file.
func SubmitterOf(path string) *Submitter {
	parts := submission.FindStringSubmatch(strings.ReplaceAll(path, `\`, "/"))
	if parts == nil {
		return nil
	}
	return &Submitter{prefix: parts[1], Name: parts[2], Participant: parts[3]}
}

// Prefix starts the names of the submitter's files, and is enough for SubmitterOf.
func (s *Submitter) Prefix() string { return s.prefix }

// FeedbackName is the name in the zip of feedback files that gives a file to the submitter.
// It keeps the download's own layout, which the site's version is sure to read.
func (s *Submitter) FeedbackName(file string) string {
	// Moodle passes over a hidden file, and goes by the number alone.
	return strings.TrimLeft(s.prefix, ".~") + file
}

// IsWorkbook reports whether a file's name is that of a spreadsheet, readable or not.
func IsWorkbook(name string) bool {
	return slices.Contains([]string{".xlsx", ".xlsm", ".xltx", ".ods", ".fods", ".csv", ".xls", ".xlsb", ".numbers"},
		strings.ToLower(path.Ext(name)))
}

// IsHidden reports whether a file or folder is one that a system or a spreadsheet program leaves behind.
func IsHidden(name string) bool {
	if from := SubmitterOf(name); from != nil && name != from.prefix { // in a zip without folders
		name = strings.TrimPrefix(name, from.prefix)
	}
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || name == "__MACOSX"
}

// File is a file in a zip.
type File struct {
	// Name has slashes. It is the sender's text, and never used as a path.
	Name  string
	entry *zip.File
}

// limitedFile is a file of which only so much may be read, until limited is cleared.
type limitedFile struct {
	io.ReaderAt
	left    int
	limited bool
}

func (f *limitedFile) ReadAt(p []byte, offset int64) (int, error) {
	if f.limited {
		if f.left -= len(p); f.left < 0 {
			return 0, errTooManyFiles
		}
	}
	return f.ReaderAt.ReadAt(p, offset)
}

var (
	errTooManyFiles  = wording.New("moodle.zip_files", wording.Exact(MaxFiles))
	errLargeWorkbook = wording.New("moodle.file_size", wording.Exact(MaxWorkbookBytes>>20))
)

// ReadZip lists the files of a zip, but for hidden ones, and unpacks none. The error is a *wording.Message.
func ReadZip(r io.ReaderAt, size int64) ([]File, error) {
	limited := &limitedFile{r, maxListBytes, true}
	archive, err := zip.NewReader(limited, size)
	limited.limited = false
	switch {
	case errors.Is(err, errTooManyFiles), archive != nil && len(archive.File) > MaxFiles:
		return nil, errTooManyFiles
	case archive == nil: // with a reader, the error is only about paths
		return nil, wording.Say("moodle.zip_damaged")
	}
	var files []File
	var unpacked uint64
	for _, entry := range archive.File {
		name := strings.ToValidUTF8(strings.ReplaceAll(entry.Name, `\`, "/"), "\uFFFD")
		if strings.HasSuffix(name, "/") || IsHidden(path.Base(name)) || strings.Contains(name, "__MACOSX/") {
			continue
		}
		// archive/zip fails a file as soon as it outgrows the size that it declares.
		if IsWorkbook(name) && entry.UncompressedSize64 <= MaxWorkbookBytes {
			unpacked += entry.UncompressedSize64
		}
		files = append(files, File{name, entry})
	}
	if unpacked > MaxUnpackedBytes {
		return nil, wording.New("moodle.zip_size", wording.Exact(MaxUnpackedBytes>>30))
	}
	return files, nil
}

// Book unpacks a workbook and reads its cells. The error is a *wording.Message.
func (f File) Book() (*grid.Book, error) {
	const encrypted = 1
	switch {
	case f.entry.UncompressedSize64 > MaxWorkbookBytes:
		return nil, errLargeWorkbook
	case f.entry.Flags&encrypted != 0:
		return nil, wording.Say("moodle.zip_locked")
	}
	packed, err := f.entry.Open()
	if err != nil {
		return nil, wording.Say("moodle.zip_damaged")
	}
	defer func() { _ = packed.Close() }() // only read
	data, err := io.ReadAll(packed)
	if err != nil {
		return nil, wording.Say("moodle.zip_damaged")
	}
	if grid.UnpacksBeyond(data, MaxWorkbookBytes) { // a workbook is a zip in its turn
		return nil, errLargeWorkbook
	}
	return grid.ReadFrom(path.Base(f.Name), bytes.NewReader(data), int64(len(data)))
}
