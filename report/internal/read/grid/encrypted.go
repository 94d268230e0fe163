package grid

import (
	"bytes"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/text/wording"
)

// The errors of an encrypted workbook. Open returns the first, and Decrypt the second.
var (
	ErrNeedsPassword = wording.Say("grid.needs_password")
	ErrWrongPassword = wording.Say("grid.wrong_password")
)

// DefaultPassword is the one that Excel encrypts with, and tries unasked, when a workbook is protected only against changes.
const DefaultPassword = "VelvetSweatshop"

// Decrypt returns the workbook inside a file that was refused with ErrNeedsPassword.
func Decrypt(file []byte, password string) ([]byte, error) {
	workbook, err := excelize.Decrypt(file, &excelize.Options{Password: password})
	switch {
	case err != nil || len(workbook) == 0: // another kind of encryption, such as a company's rights management
		return nil, wording.Say("grid.is_protected")
	case !bytes.HasPrefix(workbook, []byte(zipMark)): // excelize does not test the password
		return nil, ErrWrongPassword
	}
	return workbook, nil
}
