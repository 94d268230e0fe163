package exercise

import (
	"cmp"
	"encoding/xml"
	"io"
	"strings"
	"unicode"

	"sunsheet/report/internal/teach/task"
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
		text, failed := issue.cloze(v)
		err = cmp.Or(err, failed, out.Encode(moodleQuestion{
			Type: "cloze", Name: &moodleText{Text: title + " " + v.Code}, Text: &moodleText{Format: "html", Text: text},
		}))
	}
	return cmp.Or(err, out.EncodeToken(quiz.End()), out.Close())
}

func (issue *Issue) cloze(v *Variant) (string, error) {
	set, err := issue.Set(v)
	if err != nil {
		return "", err
	}
	paper, terms := issue.Paper(v), issue.Settings.terms()
	// Any student may draw the question.
	if paper.Opening, err = set.opening(issue.Settings, Student{ID: terms.Language.Text("task.any_student")}, issue.lang); err != nil {
		return "", err
	}
	// A gap has one right answer, which cannot follow the student's choice in another.
	if terms.StockTank = !set.Task.HasOneKey(); terms.StockTank {
		set.Task = task.New(set.Project, set.Design, terms)
	}
	return set.Task.Cloze(&paper), nil
}
