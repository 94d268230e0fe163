package grid

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

// FuzzEncrypted changes a part of an encrypted workbook. It must then be refused in words, or give the cells that it had.
func FuzzEncrypted(f *testing.F) {
	const password = "Añil 7"
	plain := row(`<c><v>1</v></c>`).with("padding", string(bytes.Repeat([]byte("sun"), 3000))).zip(f)
	locked, err := excelize.Encrypt(plain, &excelize.Options{Password: password})
	must(f, err)
	for at := uint16(24); at < 80; at += 4 { // the header's counts of sectors
		f.Add(at, []byte{0xFF, 0xFF, 0xFF, 0x7F})
	}
	f.Add(uint16(0), []byte{})
	f.Fuzz(func(t *testing.T, at uint16, patch []byte) {
		file := slices.Clone(locked)
		copy(file[int(at)%len(file):], patch)
		book, err := readBytes(file)
		if errors.Is(err, ErrNeedsPassword) {
			if file, err = Decrypt(file, password); err == nil {
				book, err = readBytes(file)
			}
		}
		if err != nil && len(patch) > 0 {
			keyOf(t, err)
			return
		}
		if must(t, err); book.IsExcel {
			same(t, showSheet(book.Sheets[0]), showSheet(mustRead(t, plain).Sheets[0]))
		}
	})
}
