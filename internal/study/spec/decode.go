package spec

import (
	"reflect"
	"slices"

	"gopkg.in/yaml.v3"

	"pvreport/internal/core/diag"
)

type decoder struct {
	document   *document
	faults     diag.List
	references []Reference
}

// Decode fills target from the part. It adds every fault to faults, keeps what could be decoded,
// and returns the references met on the way. The part may also hold the keys in others.
func Decode[T any](r Raw, target *T, faults *diag.List, others ...string) []Reference {
	d := &decoder{document: r.document}
	v := reflect.ValueOf(target).Elem()
	if v.Kind() == reflect.Interface {
		v = v.Elem().Elem()
	}
	d.decode(item{node: r.node, key: r.key, others: others}, v, Field{})
	*faults = append(*faults, d.faults...)
	return d.references
}

// item is a node to decode, with the key that it stands under.
type item struct {
	node, key *yaml.Node
	others    []string
}

// name is what a message calls the item.
func (it item) name() string {
	if it.key == nil {
		return "this"
	}
	return `"` + it.key.Value + `"`
}

func (d *decoder) failf(node *yaml.Node, format string, args ...any) *diag.Fault {
	return d.faults.Addf(d.document.span(node), format, args...)
}

func (d *decoder) decode(it item, v reflect.Value, field Field) {
	it.node = resolve(it.node)
	before := len(d.faults)
	switch shape := ShapeOf(v.Type()); shape {
	case ShapePointer:
		v.Set(reflect.New(v.Type().Elem()))
		d.decode(it, v.Elem(), field)
		return
	case ShapeRaw:
		v.Set(reflect.ValueOf(Raw{d.document, it.node, it.key}))
	case ShapeList:
		d.decodeList(it, v, field)
	case ShapeMap:
		d.decodeMap(it, v, field)
	case ShapeStruct:
		d.decodeStruct(it, v)
	case ShapeQuantity:
		v.Set(reflect.ValueOf(d.decodeQuantity(it, field)))
	default:
		d.decodeScalar(it, v, shape, field)
	}
	if len(d.faults) > before {
		return
	}
	if checker, ok := reflect.TypeAssert[Checker](v.Addr()); ok {
		checker.Check(&d.faults)
		if len(d.faults) > before && v.Kind() == reflect.Struct {
			if place, ok := v.Type().FieldByName("Place"); ok {
				v.FieldByIndex(place.Index).Addr().Interface().(*Place).faulty = true
			}
		}
	}
	if referrer, ok := reflect.TypeAssert[Referrer](v.Addr()); ok {
		d.references = append(d.references, referrer.References()...)
	}
}

func (d *decoder) decodeList(it item, v reflect.Value, field Field) {
	nodes := []*yaml.Node{it.node}
	if it.node.Kind == yaml.SequenceNode {
		nodes = it.node.Content
	}
	v.Set(reflect.MakeSlice(v.Type(), 0, len(nodes)))
	for _, node := range nodes {
		if ShapeOf(v.Type().Elem()) >= ShapeRaw {
			it.key = nil // an item that has keys of its own is not placed at the list's
		}
		if ShapeOf(v.Type().Elem()) < ShapeQuantity && resolve(node).Kind != yaml.ScalarNode {
			d.notSingle(item{node: resolve(node), key: it.key})
			continue
		}
		v.SetLen(v.Len() + 1)
		d.decode(item{node: node, key: it.key}, v.Index(v.Len()-1), field)
	}
}

func (d *decoder) decodeMap(it item, v reflect.Value, field Field) {
	if it.node.Kind != yaml.MappingNode {
		d.failf(it.node, "%s must be a mapping", it.name()).Hintf(`write "name: value" for each entry`)
		return
	}
	pairs := d.pairs(it.node)
	v.Set(reflect.MakeSlice(v.Type(), len(pairs), len(pairs)))
	for i, p := range pairs {
		v.Index(i).Field(0).Set(reflect.ValueOf(Text{p.key.Value, d.document.span(p.key)}))
		d.decode(item{node: p.value, key: p.key}, v.Index(i).Field(1), field)
	}
}

type pair struct{ key, value *yaml.Node }

// pairs returns a mapping's entries in order. Those merged in stand where "<<" does, unless the mapping has their key
// itself.
func (d *decoder) pairs(mapping *yaml.Node) []pair {
	var pairs []pair
	own := map[string]*yaml.Node{}
	for i := 0; i+1 < len(mapping.Content); i += 2 {
		key := resolve(mapping.Content[i])
		value := resolve(mapping.Content[i+1])
		switch first := own[key.Value]; {
		case key.Tag == "!!merge":
			pairs = append(pairs, d.merged(value)...)
		case d.isFragment(mapping, i):
		case key.Kind != yaml.ScalarNode:
			d.failf(key, "a key must be plain text").Hintf("put quotes around text that starts with { or [")
		case first != nil:
			d.failf(key, "%q is already set on line %d", key.Value, first.Line).Hintf("remove or rename one of them")
		default:
			own[key.Value] = key
			pairs = append(pairs, pair{key, value})
		}
	}
	kept := map[string]bool{}
	return slices.DeleteFunc(pairs, func(p pair) bool {
		name := p.key.Value
		overridden := kept[name] || own[name] != nil && own[name] != p.key
		kept[name] = kept[name] || !overridden
		return overridden
	})
}

func (d *decoder) merged(node *yaml.Node) (pairs []pair) {
	node = resolve(node)
	switch node.Kind {
	case yaml.MappingNode:
		return d.pairs(node)
	case yaml.SequenceNode:
		for _, part := range node.Content {
			pairs = append(pairs, d.merged(part)...)
		}
	default:
		d.failf(node, `"<<" merges a mapping`).Hintf("write <<: *anchor")
	}
	return pairs
}

func (d *decoder) decodeStruct(it item, v reflect.Value) {
	fields := Fields(v.Type())
	place := Place{span: Raw{d.document, it.node, it.key}.Span(), keys: map[string]diag.Span{}}
	before := len(d.faults)
	pairs, ok := d.structPairs(it, fields)
	known := slices.Concat(keysOf(fields), it.others)
	misspelt := map[string]bool{}
	empty := map[string]*yaml.Node{}
	for _, p := range pairs {
		i := slices.Index(known, p.key.Value)
		switch {
		case i < 0:
			d.unknownKey(p, known)
			near, _ := diag.Nearest(p.key.Value, known)
			misspelt[near] = true
		case isNull(p.value), i < len(fields) && fields[i].Required && isEmptyCollection(p.value, fields[i]):
			empty[p.key.Value] = p.key
		case i < len(fields) && ShapeOf(fields[i].Type) < ShapeQuantity && p.value.Kind != yaml.ScalarNode:
			// the key counts as absent, so that no later check reports it again
			d.notSingle(item{node: p.value, key: p.key})
			misspelt[p.key.Value] = true
		case i < len(fields):
			place.keys[p.key.Value] = d.document.span(p.value)
			place.order = append(place.order, p.key.Value)
			d.decode(item{node: p.value, key: p.key}, v.FieldByIndex(fields[i].Index), fields[i])
		}
	}
	for _, field := range fields {
		switch {
		case place.Has(field.Key):
		case !field.Required:
			d.setDefault(v.FieldByIndex(field.Index), field, place.span)
		case empty[field.Key] != nil:
			d.failf(empty[field.Key], "%q has no value", field.Key).Hintf("%s: %s", field.Key, field.Doc)
		case ok && !misspelt[field.Key]:
			d.faults.Addf(place.span, "%s needs the key %q", it.name(), field.Key).Hintf("%s: %s", field.Key, field.Doc)
		}
	}
	place.faulty = len(d.faults) > before
	setPlaces(v, place)
}

// structPairs returns the entries of a mapping, or the one entry that a short form stands for.
func (d *decoder) structPairs(it item, fields []Field) (pairs []pair, ok bool) {
	short := slices.IndexFunc(fields, func(f Field) bool { return f.Short })
	switch {
	case it.node.Kind == yaml.MappingNode:
		return d.pairs(it.node), true
	case isNull(it.node):
		return nil, true
	case short >= 0:
		return []pair{{&yaml.Node{Value: fields[short].Key, Line: it.node.Line, Column: it.node.Column}, it.node}}, true
	}
	fault := d.failf(it.node, `%s must be a mapping of "key: value" entries`, it.name()).Suggest("", keysOf(fields))
	if tightColon.MatchString(it.node.Value) {
		fault.Hintf("put a space after the colon")
	}
	return nil, false
}

func (d *decoder) unknownKey(p pair, known []string) {
	fault := d.failf(p.key, "unknown key %q", p.key.Value).Suggest(p.key.Value, known)
	if _, near := diag.Nearest(p.key.Value, known); !near && isNull(p.value) {
		fault.Hintf("if this belongs to the text before the comma, put that text in quotes")
	}
}

// isEmptyCollection reports whether a list or a map is given with nothing in it.
func isEmptyCollection(node *yaml.Node, field Field) bool {
	shape := ShapeOf(field.Type)
	return (shape == ShapeList || shape == ShapeMap) && node.Kind != yaml.ScalarNode && len(node.Content) == 0
}

func keysOf(fields []Field) []string {
	keys := make([]string, len(fields))
	for i, field := range fields {
		keys[i] = field.Key
	}
	return keys
}

// setDefault fills a field whose key is absent.
func (d *decoder) setDefault(v reflect.Value, field Field, at diag.Span) {
	switch {
	case field.Default != "":
		node := &yaml.Node{Kind: yaml.ScalarNode, Value: field.Default, Line: at.Line, Column: at.Column}
		d.decode(item{node: node}, v, field)
	case ShapeOf(v.Type()) == ShapeStruct:
		for _, inner := range Fields(v.Type()) {
			d.setDefault(v.FieldByIndex(inner.Index), inner, at)
		}
		setPlaces(v, Place{span: at})
	}
}

// setPlaces tells a struct, and those inlined in it, where it stands.
func setPlaces(v reflect.Value, place Place) {
	for field, value := range v.Fields() {
		switch {
		case field.Type == reflect.TypeFor[Place]():
			value.Set(reflect.ValueOf(place))
		case field.Tag.Get("yaml") == ",inline":
			setPlaces(value, place)
		}
	}
}
