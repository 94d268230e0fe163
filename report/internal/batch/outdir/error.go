package outdir

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"sunsheet/report/internal/text/wording"
)

// Reason is why a file was not written or moved.
type Reason uint8

// The reasons.
const (
	Failed Reason = iota + 1 // for the reason in Error.Err
	IsInput
	IsFolder
	NotAFolder
	Exists
	Foreign
	Edited
	InUse
	Busy
	Forbidden
	Full
)

// Error says which file or folder could not be written, and why.
type Error struct {
	Path   string
	Reason Reason
	Err    error
}

func (e *Error) Error() string { return e.Path + ": " + e.In(wording.English) }
func (e *Error) Unwrap() error { return e.Err }

// In says what is wrong and how to mend it, and leaves it to the caller to name the file.
func (e *Error) In(lang wording.Language) string {
	switch e.Reason {
	case IsInput:
		return lang.Text("outdir.is_input")
	case IsFolder:
		return lang.Text("outdir.is_folder")
	case NotAFolder:
		return lang.Text("outdir.not_a_folder")
	case Exists:
		return lang.Text("outdir.exists")
	case Foreign:
		return lang.Text("outdir.foreign")
	case Edited:
		return lang.Text("outdir.edited")
	case InUse:
		return lang.Text("outdir.in_use")
	case Busy:
		return lang.Text("outdir.busy")
	case Forbidden:
		return lang.Text("outdir.forbidden")
	case Full:
		return lang.Text("outdir.full")
	}
	return lang.Text("outdir.failed", cause(e.Err, lang))
}

// cause leaves out the temporary name that the system's errors carry.
func cause(err error, lang wording.Language) string {
	var message *wording.Message
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case errors.As(err, &message):
		return message.In(lang)
	case errors.As(err, &pathErr):
		err = pathErr.Err
	case errors.As(err, &linkErr):
		err = linkErr.Err
	}
	return err.Error()
}

func failure(path string, err error) *Error {
	e := &Error{Path: path, Reason: Failed, Err: err}
	switch {
	case isFull(err):
		e.Reason = Full
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		e.Reason = Forbidden
	case errors.Is(err, syscall.ENOTDIR):
		e.Reason = NotAFolder
	}
	return e
}

func renameFailure(path string, err error) *Error {
	if isRenameOfHeld(err) {
		return &Error{Path: path, Reason: InUse, Err: err}
	}
	return failure(path, err)
}
