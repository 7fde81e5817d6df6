package dust

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"testing"

	"golang.org/x/image/tiff"
)

func FuzzDecodeGrey(f *testing.F) {
	var a, b bytes.Buffer
	grey := image.NewGray(image.Rect(0, 0, 4, 3))
	if err := errors.Join(png.Encode(&a, grey), tiff.Encode(&b, grey, nil)); err != nil {
		f.Fatal(err)
	}
	f.Add(a.Bytes())
	f.Add(b.Bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		if g, err := decodeGrey(data); err == nil && (g.width < 1 || len(g.pixels) == 0 || len(g.pixels)%g.width != 0) {
			t.Errorf("%d pixels in rows of %d", len(g.pixels), g.width)
		}
	})
}
