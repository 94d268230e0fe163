package batch

import (
	"strconv"

	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/write/pdf"
)

// noticeLength tells the designer of a short report that could not be printed as it was asked for.
func (j *job) noticeLength(doc *document.Document, printed pdf.Result) {
	lang := j.ref.Source.Language
	switch {
	case doc.PageLimit > 0 && printed.Pages > doc.PageLimit:
		j.addMessage(Notice, result.Problem{Message: lang.Text("short.too_long", strconv.Itoa(printed.Pages))})
	case printed.LostCover:
		j.addMessage(Notice, result.Problem{Message: lang.Text("short.no_cover")})
	}
}
