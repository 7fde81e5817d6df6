package source

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
)

func (s *Stream) startParquet() error {
	var file *parquet.File
	var names []string
	var spellers []func(parquet.Value) string
	err := guarded(func() (err error) {
		file, err = parquet.OpenFile(s.file, s.Size, parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true),
			parquet.FileCompressionCodecs(codecs...))
		if err != nil {
			return err
		}
		zones := arrowZones(file)
		for _, path := range file.Schema().Columns() {
			leaf, _ := file.Schema().Lookup(path...)
			if leaf.MaxRepetitionLevel > 0 {
				return diag.Errorf(diag.Span{}, "column %s holds lists", path[0]).
					Hintf("write the file with one row for each item")
			}
			names = append(names, strings.Join(path, "."))
			spellers = append(spellers, speller(leaf.Node.Type(), cmp.Or(zones[path[0]], time.UTC)))
		}
		return nil
	})
	if err != nil {
		return err
	}
	s.Format = Parquet
	s.produce(s.limit(), func(emit func([]string) error) error {
		err := emit(names)
		for _, group := range file.RowGroups() {
			if err == nil {
				err = groupRows(group, spellers, emit)
			}
		}
		return err
	})
	return nil
}

var codecs = []compress.Codec{
	emptyAllowed{&parquet.Snappy}, emptyAllowed{&parquet.Gzip}, emptyAllowed{&parquet.Brotli},
	emptyAllowed{&parquet.Zstd}, emptyAllowed{&parquet.Lz4Raw},
}

// emptyAllowed is a codec that takes no bytes for no data. A page of version 2 that holds only nulls may have none.
type emptyAllowed struct{ compress.Codec }

func (c emptyAllowed) Decode(dst, src []byte) ([]byte, error) {
	if len(src) == 0 {
		return dst[:0], nil
	}
	return c.Codec.Decode(dst, src)
}

func groupRows(group parquet.RowGroup, spellers []func(parquet.Value) string, emit func([]string) error) error {
	rows := group.Rows()
	defer rows.Close()
	batch := make([]parquet.Row, 256)
	cells := make([]string, len(spellers))
	for {
		n, err := rows.ReadRows(batch)
		for _, row := range batch[:n] {
			clear(cells)
			for _, value := range row {
				if !value.IsNull() {
					cells[value.Column()] = spellers[value.Column()](value)
				}
			}
			if err := emit(cells); err != nil {
				return err
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// speller returns the function that writes values of a type as text, with nothing lost.
// Instants are written in a zone.
func speller(t parquet.Type, zone *time.Location) func(parquet.Value) string {
	const local = "2006-01-02 15:04:05.999999999"
	name := t.String() // such as TIMESTAMP(isAdjustedToUTC=true,unit=MILLIS)
	perSecond := int64(1e9)
	if strings.Contains(name, "MILLIS") {
		perSecond = 1e3
	} else if strings.Contains(name, "MICROS") {
		perSecond = 1e6
	}
	counted := func(layout string, zone *time.Location) func(parquet.Value) string {
		return func(v parquet.Value) string {
			return time.Unix(v.Int64()/perSecond, v.Int64()%perSecond*(1e9/perSecond)).In(zone).Format(layout)
		}
	}
	family, details, _ := strings.Cut(strings.TrimSuffix(name, ")"), "(")
	switch {
	case family == "TIMESTAMP" && strings.Contains(details, "true"):
		return counted(time.RFC3339Nano, zone)
	case family == "TIMESTAMP":
		return counted(local, time.UTC)
	case family == "TIME":
		return counted("15:04:05.999999999", time.UTC)
	case family == "DATE":
		return func(v parquet.Value) string {
			return time.Unix(int64(v.Int32())*civil.Day, 0).UTC().Format(time.DateOnly)
		}
	case family == "DECIMAL":
		_, scale, _ := strings.Cut(details, ",")
		return func(v parquet.Value) string { return unscaled(v).String() + "e-" + scale }
	case family == "INT" && details == "32,false":
		return func(v parquet.Value) string { return strconv.FormatUint(uint64(v.Uint32()), 10) }
	case family == "FLOAT16":
		return func(v parquet.Value) string {
			return strconv.FormatFloat(halfPrecision(binary.LittleEndian.Uint16(v.ByteArray())), 'g', -1, 64)
		}
	case t.Kind() == parquet.Double:
		return func(v parquet.Value) string { return strconv.FormatFloat(v.Double(), 'g', -1, 64) }
	case t.Kind() == parquet.Int96: // nanoseconds of the day, then a Julian day, in UTC
		return func(v parquet.Value) string {
			const julian1970 = 2440588
			midnight := (int64(v.Int96()[2]) - julian1970) * civil.Day
			return time.Unix(midnight, v.Int96().Int64()).In(zone).Format(time.RFC3339Nano)
		}
	}
	return parquet.Value.String
}

// halfPrecision decodes binary16 of IEEE 754: a sign, five bits of exponent with a bias of 15, and ten of fraction.
func halfPrecision(bits uint16) float64 {
	exponent := int(bits >> 10 & 31)
	fraction := float64(bits & 1023)
	sign := 1 - 2*float64(bits>>15)
	switch exponent {
	case 0:
		return sign * math.Ldexp(fraction, -24)
	case 31:
		return math.NaN() // or infinite, which is no reading either
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}

// unscaled returns the digits of a decimal, which are an integer or its big-endian two's complement.
func unscaled(v parquet.Value) *big.Int {
	switch v.Kind() {
	case parquet.Int32:
		return big.NewInt(int64(v.Int32()))
	case parquet.Int64:
		return big.NewInt(v.Int64())
	}
	b := v.ByteArray()
	n := new(big.Int).SetBytes(b)
	if len(b) > 0 && b[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
	}
	return n
}
