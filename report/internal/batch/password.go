package batch

import (
	"bytes"
	"context"
	"errors"

	"sunsheet/report/internal/read/grid"
)

// The errors of an input that is encrypted. See Source.Err.
var (
	ErrNeedsPassword error = grid.ErrNeedsPassword
	ErrWrongPassword error = grid.ErrWrongPassword
)

// IsLocked reports whether an error calls for a password, or for another.
func IsLocked(err error) bool {
	return errors.Is(err, ErrNeedsPassword) || errors.Is(err, ErrWrongPassword)
}

// loaded is the input with its bytes in Data.
func (in Input) loaded() (_ Input, err error) {
	if in.onDisk && in.Data == nil {
		in.Data, err = grid.Load(in.Path)
	}
	return in, err
}

// decrypted is an encrypted input with the plain workbook in Data. Its Password is kept only if it was needed.
func (in Input) decrypted() (Input, error) {
	in, err := in.loaded()
	if err != nil {
		return in, err
	}
	if in.Password != "" {
		if plain, err := grid.Decrypt(in.Data, in.Password); err == nil {
			in.Data, in.encrypted = plain, true
			return in, nil
		}
	}
	in.Data, err = grid.Decrypt(in.Data, grid.DefaultPassword)
	if errors.Is(err, ErrWrongPassword) && in.Password == "" {
		err = ErrNeedsPassword
	}
	return in, err
}

// Book reads the input's cells.
func (in Input) Book() (*grid.Book, error) {
	_, book, err := in.open()
	return book, err
}

// open reads the input's cells, and returns with them the input as it was read.
func (in Input) open() (Input, *grid.Book, error) {
	cells := func() (*grid.Book, error) {
		if in.onDisk && in.Data == nil {
			return grid.Open(in.Path)
		}
		return grid.ReadFrom(in.Path, bytes.NewReader(in.Data), int64(len(in.Data)))
	}
	book, err := cells()
	if errors.Is(err, ErrNeedsPassword) {
		if in, err = in.decrypted(); err == nil {
			book, err = cells()
		}
	}
	return in, book, err
}

// unlock reads a locked source again with each password that the user gives.
func (r *Run) unlock(ctx context.Context, s *Source, onDisk *attachments) *Source {
	for attempt := 0; s != nil && IsLocked(s.Err) && r.Password != nil; attempt++ {
		password, ok := r.Password(s.Path, attempt)
		if !ok {
			break
		}
		in := s.input
		in.Password = password
		s = unlessDone(ctx, func() *Source { return read(in, &r.Options, onDisk) })
	}
	return s
}
