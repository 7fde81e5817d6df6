package particle

// Otsu returns the grey level that best parts the pixels in two, those at or below it and those above (Otsu 1979).
// It maximises the variance between the classes, n₀·n₁·(μ₀ − μ₁)² but for a constant factor, with n pixels of mean μ
// in each. Where several levels part the pixels alike it takes the middle one. It fails if all pixels are equal.
func Otsu(pixels []uint16) (level int, ok bool) {
	counts := make([]float64, 1<<16)
	total := 0.0
	for _, p := range pixels {
		counts[p]++
		total += float64(p)
	}
	var below, sumBelow, best float64
	var first, last int // of the best levels
	for grey, count := range counts {
		below += count
		sumBelow += count * float64(grey)
		above := float64(len(pixels)) - below
		if below == 0 || above == 0 {
			continue
		}
		distance := sumBelow/below - (total-sumBelow)/above
		between := below * above * distance * distance
		switch {
		case between > best:
			best = between
			first, last = grey, grey
		case count == 0 && last == grey-1:
			last = grey
		}
	}
	return (first + last) / 2, best > 0
}

// Blob is a set of pixels that touch by an edge or a corner.
type Blob struct {
	Pixels   int
	X, Y     float64 // its centre, in pixels from the top left corner of the image
	OnBorder bool
}

// Label finds the blobs of a mask that is stored row by row, in the order of their first pixels: its 8-connected
// components, by breadth-first search. It clears the mask.
func Label(mask []bool, width int) []Blob {
	var blobs []Blob
	var queue []int32
	height := len(mask) / width
	for start, set := range mask {
		if !set {
			continue
		}
		var blob Blob
		mask[start] = false
		queue = append(queue, int32(start))
		for ; len(queue) > 0; queue = queue[1:] {
			x := int(queue[0]) % width
			y := int(queue[0]) / width
			blob.Pixels++
			blob.X += float64(x)
			blob.Y += float64(y)
			blob.OnBorder = blob.OnBorder || x == 0 || y == 0 || x == width-1 || y == height-1
			for row := max(y-1, 0); row <= min(y+1, height-1); row++ {
				for i := row*width + max(x-1, 0); i <= row*width+min(x+1, width-1); i++ {
					if mask[i] {
						mask[i] = false
						queue = append(queue, int32(i))
					}
				}
			}
		}
		blob.X = blob.X/float64(blob.Pixels) + 0.5
		blob.Y = blob.Y/float64(blob.Pixels) + 0.5
		blobs = append(blobs, blob)
	}
	return blobs
}

// FillHoles sets the pixels of a mask that cannot be reached from its border through unset ones, edge to edge.
func FillHoles(mask []bool, width int) {
	outside := make([]bool, len(mask))
	var queue []int32
	reach := func(i int) {
		if !mask[i] && !outside[i] {
			outside[i] = true
			queue = append(queue, int32(i))
		}
	}
	for i := range mask {
		x := i % width
		isOnBorder := i < width || i >= len(mask)-width || x == 0 || x == width-1
		if isOnBorder {
			reach(i)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		// A step off one side lands on the other, which is border too.
		i := int(queue[0])
		for _, next := range [...]int{i - 1, i + 1, i - width, i + width} {
			if next >= 0 && next < len(mask) {
				reach(next)
			}
		}
	}
	for i := range mask {
		mask[i] = !outside[i]
	}
}
