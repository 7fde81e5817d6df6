package dust

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/png" // registers its format

	_ "golang.org/x/image/tiff" // registers its format
)

const mostPixels = 50_000_000

// greyImage holds grey levels row by row, as the file has them: up to 255, or up to 65535.
type greyImage struct {
	pixels []uint16
	width  int
}

func (g greyImage) height() int { return len(g.pixels) / g.width }

// decodeGrey reads a PNG or TIFF file. The grey level of a coloured pixel is the mean of its red, green and blue.
func decodeGrey(data []byte) (greyImage, error) {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return greyImage{}, err
	}
	if config.Width < 1 || config.Height < 1 || config.Width > mostPixels/config.Height {
		const tooLarge = "it is %d by %d pixels, and the most is %d in all"
		return greyImage{}, fmt.Errorf(tooLarge, config.Width, config.Height, mostPixels)
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return greyImage{}, err
	}
	source, ok := decoded.(image.RGBA64Image)
	if !ok {
		return greyImage{}, errors.New("its pixels are of an unknown type")
	}
	addedBits := 8 // package image widens every channel to 16 bits
	switch decoded.ColorModel() {
	case color.Gray16Model, color.RGBA64Model, color.NRGBA64Model:
		addedBits = 0
	}
	bounds := source.Bounds()
	grey := greyImage{pixels: make([]uint16, 0, bounds.Dx()*bounds.Dy()), width: bounds.Dx()}
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			c := source.RGBA64At(x, y)
			level := (int(c.R) + int(c.G) + int(c.B)) / 3
			grey.pixels = append(grey.pixels, uint16(level>>addedBits))
		}
	}
	return grey, nil
}
