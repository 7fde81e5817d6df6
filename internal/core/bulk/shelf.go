package bulk

// Shelf keeps the pieces of long columns end to end as they are filled one after another, so that Adjoin can
// join them with no copy. A piece that outgrows its room just moves elsewhere. A nil Shelf has no room.
type Shelf struct {
	rows int
	free map[string][]float64
}

// NewShelf returns a shelf for columns of about so many rows in all.
func NewShelf(rows int) *Shelf { return &Shelf{rows, map[string][]float64{}} }

// Room lends an empty slice that starts where the column's last piece ended. No two loans overlap.
func (s *Shelf) Room(column string) []float64 {
	if s == nil {
		return nil
	}
	room := s.free[column]
	delete(s.free, column)
	if room == nil {
		room = Make[float64](s.rows)[:0]
	}
	return room
}

// Keep takes back the room after a piece that was appended to a loan.
func (s *Shelf) Keep(column string, piece []float64) {
	if s != nil {
		s.free[column] = piece[len(piece):]
	}
}

// Adjoin returns the pieces as one slice, if they lie end to end in memory.
func Adjoin(pieces [][]float64) (whole []float64, ok bool) {
	for _, piece := range pieces {
		switch n := len(whole); {
		case len(piece) == 0:
			return nil, false
		case n == 0:
			whole = piece
		case cap(whole) < n+len(piece) || &whole[:n+1][n] != &piece[0]:
			return nil, false
		default:
			whole = whole[:n+len(piece)]
		}
	}
	return whole[:len(whole):len(whole)], true
}
