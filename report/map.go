package report

import (
	"context"

	"sunsheet/report/internal/batch"
)

// MapOptions says how to write a map. Of Options, it uses the languages and Message.
type MapOptions struct {
	Options
	// Path ends in .xlsx or .csv. If it is empty, the map is <name>.map.xlsx beside the input, where later runs find it.
	Path string
	// Force writes an existing map again, with what it says kept.
	Force bool
}

// MapOutcome is what WriteMap wrote.
type MapOutcome struct {
	Language Language
	Path     string
	// Read counts the columns that are settled, Unread those that are not, and Words those that have no meaning yet.
	Read, Unread, Words int
}

// WriteMap writes how each column of a file is read, and the words that are not understood, as a table to correct.
// If the file cannot be read, Options.Message is told why and the error is ErrNoInput.
func WriteMap(ctx context.Context, file string, o MapOptions) (*MapOutcome, error) {
	options, err := o.internal()
	if err != nil {
		return nil, err
	}
	options.Force = o.Force
	path, reading, err := batch.SaveMap(ctx, file, o.Path, options)
	if err != nil {
		return nil, err
	}
	outcome := &MapOutcome{Language: Language(reading.Language), Path: path}
	for _, c := range reading.Columns {
		if c.Field == "" || c.Guess != "" {
			outcome.Unread++
		} else {
			outcome.Read++
		}
	}
	for _, w := range reading.Words {
		if w.Means == "" {
			outcome.Words++
		}
	}
	return outcome, nil
}
