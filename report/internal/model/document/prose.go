package document

// Heading divides a section. It stays with the block that follows.
type Heading struct{ Text string }

// Paragraph is running text. A line break in it is kept.
type Paragraph struct {
	Text  string
	Small bool
	// AsBuilt marks a short text that quotes results. In a workbook it gives way once an input is changed.
	AsBuilt bool
}

// List is bulleted, or numbered as [1], [2] for references.
type List struct {
	Items    []string
	Numbered bool
}

// Note is text set apart in a tinted box. Its Title may be empty.
type Note struct {
	Tone  Tone
	Title string
	Lines []string
}

// Detail is a labelled piece of text.
type Detail struct{ Label, Text string }

// Details lists who and what a document is for, compactly.
type Details struct{ Items []Detail }

// Signature is the place to sign, printed only. A Detail without Text is a line to write on.
type Signature struct {
	Statement string
	Details   []Detail
	// Caption stands in the empty box for the signature and stamp.
	Caption string
}
