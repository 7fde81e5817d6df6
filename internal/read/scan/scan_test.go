package scan

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

// records returns the first need cells of every record that is not an empty line, each after its line and its count.
func records(text string, separator byte, need int) (all [][]string, err error) {
	blocks := Blocks{Text: iotest.HalfReader(strings.NewReader(text)), Separator: separator}
	var buffer []byte
	var s Scanner
	for line, last := 1, false; !last && s.Err == nil; line += s.Lines {
		var block []byte
		block, last, err = blocks.Next(&buffer)
		if err != nil {
			return nil, err
		}
		for s.Reset(block, separator, need); s.Next(); {
			record := []string{fmt.Sprint(line+s.Line, s.Count)}
			for i := range min(need, s.Count) {
				record = append(record, string(s.Cell(i)))
			}
			if len(s.Raw) > 0 {
				all = append(all, record)
			}
		}
	}
	return all, s.Err
}

// agree holds the scanner against encoding/csv, on the texts that it accepts and that have no bare CR.
func agree(t *testing.T, text string, need uint8) {
	got, err := records(text, ',', int(need))
	if strings.Contains(strings.ReplaceAll(text, "\r\n", ""), "\r") {
		return
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord = -1
	var want [][]string
	for {
		record, err := reader.Read()
		if errors.As(err, new(*csv.ParseError)) {
			return
		} else if err != nil {
			break
		}
		line, _ := reader.FieldPos(0)
		want = append(want, append([]string{fmt.Sprint(line, len(record))}, record[:min(len(record), int(need))]...))
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("%.200q gave %.200q, %v; want %.200q", text, got, err, want)
	}
}

func randomTable(random *rand.Rand, rows int) string {
	cells := []string{
		"", "1", "-12.375", "text", " ", `"a,b"`, `"say ""x"""`, "\"two\nlines\"", "\"two\r\nlines\"", `""`, "é",
	}
	var text strings.Builder
	for range rows {
		plain := random.IntN(2) == 0
		for i := range random.IntN(60) {
			if i > 0 {
				text.WriteByte(',')
			}
			text.WriteString(cells[random.IntN(map[bool]int{true: 5, false: len(cells)}[plain])])
		}
		text.WriteString([]string{"\n", "\r\n"}[random.IntN(2)])
	}
	return text.String()
}

func TestScannerAgreesWithEncodingCSV(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		agree(t, strings.TrimRight(randomTable(random, 4), "\r\n"), uint8(random.IntN(70)))
	}
	agree(t, randomTable(random, 8000), 9) // several blocks
}

func FuzzScanner(f *testing.F) {
	f.Add("a,b\r\n\"c,\"\"d\",\n\n1", uint8(2))
	f.Add(strings.Repeat("1.5,", 40), uint8(17))
	f.Fuzz(agree)
}

func TestSeparatorsAreWhereTheyStand(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		text := make([]byte, 300)
		for i, dense := 0, 1+random.IntN(8); i < len(text); i++ {
			text[i] = ";1:\xbb"[min(random.IntN(dense), 3)]
		}
		line, need := text[:random.IntN(len(text)+1)], random.IntN(100)
		for _, search := range []func([]int32, []byte, byte, int) (int, int){separators, separatorsPortable} {
			after := make([]int32, need+spare-1)
			n, at := search(after, line, ';', need)
			var want []int32
			for i, c := range line[:min(at, len(line))] {
				if c == ';' {
					want = append(want, int32(i+1))
				}
			}
			if !slices.Equal(after[:n], want) || n < need && at < len(line) {
				t.Fatalf("%q up to %d gave %v, want %v and at least %d", line, at, after[:n], want, need)
			}
		}
	}
}

func TestLenience(t *testing.T) {
	for _, c := range []struct {
		text      string
		separator byte
		want      string
	}{
		{"a,b\rc,d\r\r\ne", ',', "[[1 2 a b] [2 2 c d] [3 1 e]]"},
		{`5" pipe, "x,y" ,z`, ',', `[[1 3 5" pipe x,y  z]]`},
		{"  1 \t 2  \"a b\" \n", Spaces, "[[1 3 1 2 a b]]"},
	} {
		if got, err := records(c.text, c.separator, 9); err != nil || fmt.Sprint(got) != c.want {
			t.Errorf("%q gave %v, %v; want %s", c.text, got, err, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]error{
		"a,\"b\nc,d\n":                         ErrQuote,
		"a,\"b\nc,\"d\"\n":                     ErrQuote, // the stray quote must not swallow a row
		strings.Repeat("x", 2*MaxLine):         ErrLongLine,
		`"` + strings.Repeat("1,2\n", MaxLine): ErrLongLine,
	} {
		if _, err := records(text, ',', 9); !errors.Is(err, want) {
			t.Errorf("%.20q gave %v, want %v", text, err, want)
		}
	}
}
