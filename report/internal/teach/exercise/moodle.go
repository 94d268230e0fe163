package exercise

import (
	"cmp"
	"encoding/xml"
	"io"
	"strings"
	"unicode"
)

// moodleQuestion is a question of Moodle's XML format, or the category of those that follow.
type moodleQuestion struct {
	XMLName  xml.Name    `xml:"question"`
	Type     string      `xml:"type,attr"`
	Category *moodleText `xml:"category"`
	Name     *moodleText `xml:"name"`
	Text     *moodleText `xml:"questiontext"`
}

type moodleText struct {
	Format string `xml:"format,attr,omitempty"`
	Text   string `xml:"text"`
}

// Moodle writes one Cloze question for each variant, in a category that a quiz can draw from.
func (issue *Issue) Moodle(w io.Writer) error {
	lang := issue.Settings.Language
	title := strings.Join(strings.FieldsFunc(cmp.Or(issue.Settings.Title, lang.Text("task.kind")), unicode.IsControl), " ")
	out := xml.NewEncoder(w)
	out.Indent("", "  ")
	quiz := xml.StartElement{Name: xml.Name{Local: "quiz"}}
	_, err := io.WriteString(w, xml.Header)
	// A slash parts a category from its parent, unless it is doubled.
	category := &moodleText{Text: "$course$/top/" + strings.ReplaceAll(title, "/", "//")}
	err = cmp.Or(err, out.EncodeToken(quiz), out.Encode(moodleQuestion{Type: "category", Category: category}))
	for _, v := range issue.Class() {
		err = cmp.Or(err, out.Encode(moodleQuestion{
			Type: "cloze", Name: &moodleText{Text: title + " " + v.Code},
			Text: &moodleText{Format: "html", Text: issue.Sets[v].Task.Cloze(new(issue.Paper(v)))},
		}))
	}
	return cmp.Or(err, out.EncodeToken(quiz.End()), out.Close())
}
