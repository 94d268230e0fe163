// Package mapping holds, as plain data, how a file's columns and words were read, and the map that corrects it.
package mapping

import "sunsheet/report/internal/text/wording"

// Ignore is the field of a column that is the office's own.
const Ignore = "ignore"

// LabelMark parts a key from its label in a map's drop-downs. What follows it is not read.
const LabelMark = " · "

// Map says how to read an office's headings and words.
type Map struct {
	Headings []Heading
	Meanings []Meaning
}

// Heading says how one column is read.
type Heading struct {
	// Text is the heading, or "upper / lower". "Area #2" is the second column so headed, and "#F" is column F, which has no heading.
	Text string
	// Sheet is empty for the sheet of the buildings.
	Sheet string
	// Field is a key or a label, with any month and unit, as in "mains_3 (°F)". It may be Ignore.
	Field string
	// Guessed marks a field that sunsheet proposed and nobody has confirmed.
	Guessed bool
	// Cell is where the map's file says so, if there is a file.
	Cell string
}

// Meaning translates a word in the cells of a field.
type Meaning struct {
	Field, Value, Means string
	Cell                string
}

// Status says how a column came to be read or not.
type Status string

// The statuses.
const (
	Known   Status = "known"   // read by its heading
	Mapped  Status = "mapped"  // read as the map says
	Own     Status = "own"     // the office's own, as the map says
	Guessed Status = "guessed" // not read, but Guess is likely its field
	Unread  Status = "unread"
)

// Reading is how a file was read.
type Reading struct {
	Language wording.Language
	// File is the input's name, without its folder.
	File    string
	Columns []Column
	Words   []Word
}

// Column is a column of a table, or a line of a form.
type Column struct {
	// Sheet and Heading name it as a map does.
	Sheet, Heading string
	// Cell is its heading's address.
	Cell     string
	Examples []string
	// Numbers is true if most of its values are numbers.
	Numbers bool
	Status  Status
	// Field is the key that it was read as, Ignore, or empty. Guess is the likeliest key for a column that was not read.
	Field, Guess string
	// Note says all that in a few words.
	Note string
}

// Proposal is the field that a map offers for the column. Numbers are never offered as the office's own: someone must say so.
func (c Column) Proposal() string {
	switch {
	case c.Field != "":
		return c.Field
	case c.Guess != "" || c.Numbers:
		return c.Guess
	}
	return Ignore
}

// Word is a cell's text that was not understood, or that the map translates.
type Word struct {
	Field, Value string
	// Means is what the map says, and is never guessed.
	Means string
	// Count is how many cells hold it.
	Count int
	// Choices are what it may mean, if the field has a list.
	Choices []string
	Note    string
}
