package amend

import (
	"regexp"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// margins are a sheet's print headers and footers, which are nil if it has none.
func (b *book) margins(sheet string) (*excelize.HeaderFooterOptions, []*string) {
	o, err := b.GetHeaderFooter(sheet)
	if b.check(err); o == nil {
		return nil, nil
	}
	return o, []*string{&o.OddHeader, &o.OddFooter, &o.EvenHeader, &o.EvenFooter, &o.FirstHeader, &o.FirstFooter}
}

func (b *book) marginText(sheet string) string {
	_, texts := b.margins(sheet)
	all := ""
	for _, text := range texts {
		all += *text + "\n"
	}
	return all
}

// afterFontSize finds a placeholder whose first digits would become part of the size.
var afterFontSize = regexp.MustCompile(`(&\d+)(\{\{)`)

// fillMargins fills the placeholders of a sheet's headers and footers, cutting the longest words until Excel has room for them.
func (b *book) fillMargins(sheet string, words func(key string) string) {
	o, texts := b.margins(sheet)
	for _, text := range texts {
		pattern := afterFontSize.ReplaceAllString(*text, "$1 $2")
		for most := excelize.MaxFieldLength; most >= 0; most-- {
			*text = substitute([]string{pattern}, func(key string) string {
				letters := []rune(words(key))
				if len(letters) > most {
					letters = append(letters[:most], '…')
				}
				return strings.ReplaceAll(string(letters), "&", "&&") // one alone starts a code
			})[0]
			if len(utf16.Encode([]rune(*text))) <= excelize.MaxFieldLength {
				break
			}
		}
	}
	b.check(b.SetHeaderFooter(sheet, o))
}
