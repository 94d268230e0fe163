package pdf

import (
	"bytes"
	"errors"
	"image"
	_ "image/gif" // a logo may be a GIF
	"image/jpeg"
	"image/png"
	"strconv"

	"golang.org/x/image/draw"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// MaxLogoBytes is the size of the largest logo file. A caller need read only one byte more.
const MaxLogoBytes = 10 << 20

const (
	// maxLogoMegapixels lets in a square of 4,096 pixels.
	maxLogoMegapixels = 17
	// A logo is kept within these, which print at about 450 dots an inch on the first page.
	logoPixelsWide, logoPixelsHigh = 1000, 270
	// A logo that takes more bytes than this as a PNG is a photograph, and is kept as a JPEG.
	largestPNG = 60 << 10
)

// PrepareLogo checks a PNG, JPEG or GIF file and makes of it a small, opaque picture on white, which
// any number of documents can embed without decoding it again. Its errors are of type *wording.Message.
func PrepareLogo(data []byte) (*document.Image, error) {
	if len(data) > MaxLogoBytes {
		return nil, wording.Say("pdf.logo_bytes", strconv.Itoa(MaxLogoBytes>>20))
	}
	header, _, err := image.DecodeConfig(bytes.NewReader(data))
	switch {
	case errors.Is(err, image.ErrFormat):
		return nil, wording.Say("pdf.logo_format")
	case err != nil || header.Width <= 0 || header.Height <= 0:
		return nil, wording.Say("pdf.logo_damaged")
	case float64(header.Width)*float64(header.Height) > maxLogoMegapixels*1e6:
		return nil, wording.Say("pdf.logo_pixels", strconv.Itoa(header.Width), strconv.Itoa(header.Height), strconv.Itoa(maxLogoMegapixels))
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil || decoded.Bounds().Empty() {
		return nil, wording.Say("pdf.logo_damaged")
	}
	// The fast scaler skips pixels, so it only brings a very large picture near enough for the good one.
	const oversampling = 4
	small := onWhite(onWhite(decoded, oversampling, draw.ApproxBiLinear), 1, draw.CatmullRom)

	logo := &document.Image{Width: small.Rect.Dx(), Height: small.Rect.Dy()}
	var out bytes.Buffer
	if err = png.Encode(&out, small); out.Len() > largestPNG {
		out.Reset()
		logo.JPEG, err = true, jpeg.Encode(&out, small, &jpeg.Options{Quality: 90})
	}
	if err != nil {
		return nil, wording.Say("pdf.logo_damaged")
	}
	logo.Data = out.Bytes()
	return logo, nil
}

// onWhite lays a picture on white, reduced if it is larger than so many times the size of a logo.
func onWhite(picture image.Image, times float64, scaler draw.Scaler) *image.RGBA {
	from := picture.Bounds()
	w, h := float64(from.Dx()), float64(from.Dy())
	scale := min(1, times*logoPixelsWide/w, times*logoPixelsHigh/h)
	out := image.NewRGBA(image.Rect(0, 0, max(1, int(w*scale+0.5)), max(1, int(h*scale+0.5))))
	draw.Draw(out, out.Rect, image.White, image.Point{}, draw.Src)
	if scale == 1 {
		draw.Draw(out, out.Rect, picture, from.Min, draw.Over)
	} else {
		scaler.Scale(out, out.Rect, picture, from, draw.Over, nil)
	}
	return out
}
