package source

import (
	"encoding/base64"
	"encoding/binary"
	"time"

	"github.com/parquet-go/parquet-go"

	"pvreport/internal/core/civil"
)

// The places of fields in the tables of Arrow's Message.fbs and Schema.fbs.
const (
	messageHeader = 2
	schemaFields  = 1
	fieldName     = 0
	fieldTypeTag  = 2
	fieldType     = 3
	timestampZone = 1

	timestampTag = 10
)

// arrowZones returns the zone of each column of instants, as pandas and Arrow store it beside a Parquet file's schema.
// Parquet itself keeps only UTC. A malformed entry, or an unknown zone, gives none.
func arrowZones(file *parquet.File) map[string]*time.Location {
	const prefix = 8 // a marker and a length
	zones := map[string]*time.Location{}
	encoded, _ := file.Lookup("ARROW:schema")
	message, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil || len(message) <= prefix {
		return zones
	}
	_ = guarded(func() error {
		b := flatBuffer(message[prefix:])
		fields := b.child(b.child(b.follow(0), messageHeader), schemaFields)
		for k := range min(b.word(fields), len(b)) {
			field := b.follow(fields + 4 + 4*k)
			if b[b.place(field, fieldTypeTag)] != timestampTag {
				continue
			}
			var zone civil.Zone
			name := b.text(b.child(field, fieldType), timestampZone)
			if len(name) > 0 && zone.UnmarshalText(name) == nil {
				zones[string(b.text(field, fieldName))] = zone.Location()
			}
		}
		return nil
	})
	return zones
}

// flatBuffer reads the tables of a FlatBuffers message. It panics on one that is malformed.
type flatBuffer []byte

func (b flatBuffer) word(at int) int   { return int(int32(binary.LittleEndian.Uint32(b[at:]))) }
func (b flatBuffer) follow(at int) int { return at + b.word(at) }

// place returns where a table holds its k-th field, or 0 if it has none.
func (b flatBuffer) place(table, k int) int {
	index := b[table-b.word(table):]
	entry := 4 + 2*k
	if entry >= int(binary.LittleEndian.Uint16(index)) || binary.LittleEndian.Uint16(index[entry:]) == 0 {
		return 0
	}
	return table + int(binary.LittleEndian.Uint16(index[entry:]))
}

func (b flatBuffer) child(table, k int) int { return b.follow(b.place(table, k)) }

func (b flatBuffer) text(table, k int) []byte {
	if b.place(table, k) == 0 {
		return nil
	}
	at := b.child(table, k)
	return b[at+4:][:b.word(at)]
}
