package contour

import "slices"

// Line is the corners of one contour, in order. A closed one ends where it starts.
type Line struct{ X, Y []float64 }

// node is the column and the row of a point of the grid.
type node struct{ i, j int }

// crossing is a side of a square that a contour passes through, between a node below its level and one that is not.
type crossing struct{ below, above node }

// segment is a contour's way through one square. The higher ground is on its left.
type segment struct{ from, to crossing }

// Trace returns the contours of one level by marching squares, with z linear along each side of a square.
// A contour stops at a square that has an empty corner.
func (s *Surface) Trace(level float64) []Line {
	var segments []segment
	for j := range len(s.Y) - 1 {
		for i := range len(s.X) - 1 {
			segments = append(segments, s.segmentsIn(i, j, level)...)
		}
	}
	next := map[crossing]crossing{}
	isReached := map[crossing]bool{}
	for _, piece := range segments {
		next[piece.from] = piece.to
		isReached[piece.to] = true
	}
	var lines []Line
	// Open lines are followed first, from their starts. What is left is closed.
	for _, isClosed := range []bool{false, true} {
		for _, piece := range segments {
			_, isLeft := next[piece.from]
			if isLeft && isReached[piece.from] == isClosed {
				lines = append(lines, s.follow(piece.from, next, level))
			}
		}
	}
	return lines
}

// segmentsIn returns the segments in the square whose lowest corner is (i, j). At a saddle there are two, and the
// mean of the corners decides whether the high corners or the low ones are joined.
func (s *Surface) segmentsIn(i, j int, level float64) []segment {
	corners := []node{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}} // anticlockwise
	if slices.ContainsFunc(corners, s.isEmpty) {
		return nil
	}
	var falls, rises []crossing
	mean := 0.0
	for k, a := range corners {
		b := corners[(k+1)%4]
		mean += s.at(a) / 4
		switch {
		case s.at(a) >= level && s.at(b) < level:
			falls = append(falls, crossing{below: b, above: a})
		case s.at(a) < level && s.at(b) >= level:
			rises = append(rises, crossing{below: a, above: b})
		}
	}
	// In this order each segment of a saddle cuts off a corner that is on the same side of the level as the second.
	if len(falls) == 2 && (s.at(corners[1]) >= level) == (mean >= level) {
		slices.Reverse(rises)
	}
	segments := make([]segment, len(falls))
	for k := range falls {
		segments[k] = segment{from: falls[k], to: rises[k]}
	}
	return segments
}

// follow returns the line that starts at a crossing, and takes its segments out of next.
func (s *Surface) follow(at crossing, next map[crossing]crossing, level float64) Line {
	var line Line
	for {
		share := (level - s.at(at.below)) / (s.at(at.above) - s.at(at.below))
		line.X = append(line.X, s.X[at.below.i]+share*(s.X[at.above.i]-s.X[at.below.i]))
		line.Y = append(line.Y, s.Y[at.below.j]+share*(s.Y[at.above.j]-s.Y[at.below.j]))
		to, goesOn := next[at]
		if !goesOn {
			return line
		}
		delete(next, at)
		at = to
	}
}
