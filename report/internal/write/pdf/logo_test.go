package pdf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"math/rand/v2"
	"strings"
	"testing"

	"sunsheet/report/internal/text/wording"
)

func TestLogosOfEveryKindAreEmbedded(t *testing.T) {
	small := emblem(300, 100)
	as := func(kind draw.Image) image.Image {
		draw.Draw(kind, small.Rect, small, image.Point{}, draw.Src)
		return kind
	}
	paletted := as(image.NewPaletted(small.Rect, color.Palette{color.Transparent, small.At(50, 50)}))
	var asGIF, asJPEG bytes.Buffer
	if err := errors.Join(gif.Encode(&asGIF, paletted, nil), jpeg.Encode(&asJPEG, onWhite(small, 1, nil), nil)); err != nil {
		t.Fatal(err)
	}
	for name, data := range map[string][]byte{
		"alpha": pngOf(t, small), "16 bits": pngOf(t, as(image.NewNRGBA64(small.Rect))), "palette": pngOf(t, paletted),
		"gif": asGIF.Bytes(), "jpeg": asJPEG.Bytes(), "large": pngOf(t, emblem(1200, 400)),
	} {
		t.Run(name, func(t *testing.T) {
			logo, err := PrepareLogo(data)
			if err != nil {
				t.Fatal(err)
			}
			got, _, err := image.Decode(bytes.NewReader(logo.Data))
			if err != nil || logo.Width != 3*logo.Height || logo.Height > logoPixelsHigh || got.Bounds().Dx() != logo.Width {
				t.Fatalf("the logo is %d × %d (error: %v)", logo.Width, logo.Height, err)
			}
			_, corner, _, _ := got.At(0, 0).RGBA()
			_, disc, _, _ := got.At(logo.Height/2, logo.Height/2).RGBA()
			if corner>>8 < 250 || disc>>8 > 70 {
				t.Errorf("green is %d in the white corner and %d in the red disc", corner>>8, disc>>8)
			}
			doc := documentOf()
			doc.Logo = logo
			wantAll(t, output(t, "pdfimages", "-list", string(printed(t, doc))), "rgb")
		})
	}
}

func TestPhotographIsKeptAsJPEG(t *testing.T) {
	noise := image.NewGray(image.Rect(0, 0, 400, 200))
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	doc := documentOf()
	doc.Logo = logoOf(t, noise)
	wantAll(t, output(t, "pdfimages", "-list", string(printed(t, doc))), "jpeg")
}

func TestBadLogosAreRefusedByName(t *testing.T) {
	whole := pngOf(t, emblem(90, 30))
	// Only the header of this one is large, so it can be refused for its size only before it is decoded.
	huge := bytes.Clone(whole)
	binary.BigEndian.PutUint32(huge[16:], 30000)
	binary.BigEndian.PutUint32(huge[20:], 30000)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	for _, c := range []struct {
		data []byte
		key  string
	}{
		{nil, "pdf.logo_format"},
		{[]byte("<svg/>"), "pdf.logo_format"},
		{whole[:20], "pdf.logo_damaged"},
		{whole[:len(whole)/2], "pdf.logo_damaged"},
		{huge, "pdf.logo_pixels"},
		{make([]byte, MaxLogoBytes+1), "pdf.logo_bytes"},
	} {
		_, err := PrepareLogo(c.data)
		if message, ok := errors.AsType[*wording.Message](err); !ok || message.Key != c.key {
			t.Errorf("%d bytes gave %v; want %s", len(c.data), err, c.key)
		}
	}
}

// PDF/A with an sRGB intent allows no CMYK.
func TestCMYKLogoBecomesRGB(t *testing.T) {
	// Go cannot write a CMYK JPEG, so this is the least one: a single flat block.
	oneCode := "\x01" + strings.Repeat("\x00", 16)
	data := []byte("\xFF\xD8" +
		"\xFF\xEE\x00\x0EAdobe\x00\x64\x00\x00\x00\x00\x00" + // the inks
		"\xFF\xDB\x00\x43\x00" + strings.Repeat("\x01", 64) + // quantisation
		"\xFF\xC0\x00\x14\x08\x00\x08\x00\x08\x04C\x11\x00M\x11\x00Y\x11\x00K\x11\x00" + // 8 × 8 pixels
		"\xFF\xC4\x00\x26\x00" + oneCode + "\x10" + oneCode + // Huffman tables
		"\xFF\xDA\x00\x0E\x04C\x00M\x00Y\x00K\x00\x00\x3F\x00\x00\xFF\xD9")
	if header, err := jpeg.DecodeConfig(bytes.NewReader(data)); err != nil || header.ColorModel != color.CMYKModel {
		t.Fatalf("the picture is not CMYK (error: %v)", err)
	}
	logo, err := PrepareLogo(data)
	if err != nil {
		t.Fatal(err)
	}
	doc := documentOf()
	doc.Logo = logo
	wantAll(t, output(t, "pdfimages", "-list", string(printed(t, doc))), " rgb ")
}
