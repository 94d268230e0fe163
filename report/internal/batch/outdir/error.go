package outdir

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"sunsheet/report/internal/text/wording"
)

// Reason is why a file was not written or moved. Its value is a key of the wording.
type Reason string

// The reasons.
const (
	Failed     Reason = "outdir.failed" // for the reason in Error.Err
	IsInput    Reason = "outdir.is_input"
	IsFolder   Reason = "outdir.is_folder"
	NotAFolder Reason = "outdir.not_a_folder"
	Exists     Reason = "outdir.exists"
	Foreign    Reason = "outdir.foreign" // sunsheet did not write the file
	Edited     Reason = "outdir.edited"
	InUse      Reason = "outdir.in_use"
	Busy       Reason = "outdir.busy" // another run has the folder
	Forbidden  Reason = "outdir.forbidden"
	Full       Reason = "outdir.full"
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
	if e.Reason == Failed {
		return lang.Text(string(Failed), cause(e.Err, lang))
	}
	return lang.Text(string(e.Reason))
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

func newError(path string, err error) *Error {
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

func newRenameError(path string, err error) *Error {
	if isLockedError(err) {
		return &Error{Path: path, Reason: InUse, Err: err}
	}
	return newError(path, err)
}
