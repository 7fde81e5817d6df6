package general

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// matrixTable returns a table with a column for each quantity. Its rows are one or more square matrices.
func matrixTable(quantities []*table.Column, rows [][]float64) *table.Table {
	t := &table.Table{}
	for j, c := range quantities {
		meta := table.Meta{Name: c.Name, Label: c.Title(), Formula: "correlation coefficient"}
		t.Columns = append(t.Columns, table.Numbers(meta, table.Collect(rows, func(row []float64) float64 { return row[j] })))
	}
	return prefixed(t, table.Texts(table.Meta{Name: "quantity", Label: "Quantity"}, slices.Repeat(t.Names(), len(rows)/len(quantities))).AsKey())
}

// prefixed returns a table with columns put first. One whose name is taken gets a mark after it.
func prefixed(t *table.Table, first ...*table.Column) *table.Table {
	t = t.Clone()
	for i, c := range first {
		for t.Column(c.Name) != nil {
			c = c.Clone()
			c.Name += "_"
		}
		t.Columns = slices.Insert(t.Columns, i, c)
	}
	return t
}

// keyedBy returns a table with some rows of key columns put first.
func keyedBy(t *table.Table, keys []*table.Column, rows []int) *table.Table {
	return prefixed(t, (&table.Table{Columns: keys}).Take(rows).Columns...)
}

// entitle gives the analysis a title that says what it shows, unless the recipe has given one.
func entitle(env *kind.Env, standing, title string) {
	if env.Result.Title.TODOString() == standing {
		env.Result.Title = phrase.TODO(title)
	}
}

var plainWord = regexp.MustCompile(`^[A-Z][a-z]{2,}([ ,]|$)`)

// inSentence returns a column's title as it reads within a sentence: symbols such as Pmax keep their capital.
func inSentence(c *table.Column) string {
	title := c.Title().TODOString()
	if word := strings.Trim(plainWord.FindString(title), " ,"); word == "" || slices.Contains(strings.Fields("Pmax Pmp Isc Voc Imp Vmp Rsh"), word) {
		return title
	}
	return strings.ToLower(title[:1]) + title[1:]
}

var signsOfProse = strings.NewReplacer("[", "(", "]", ")", "{", "(", "}", ")", "|", "/")

// citable returns text without the signs that would end the name of a value in prose.
func citable(text string) string {
	return cmp.Or(strings.Join(strings.Fields(signsOfProse.Replace(text)), " "), "blank")
}

// citeName returns the prose that prints the analysis's value of a name.
func citeName(env *kind.Env, name string) result.Markdown {
	return env.Cite(&result.Value{Meta: table.Meta{Name: name}})
}

// addText adds words or maths as a named value.
func addText(env *kind.Env, meta table.Meta, text result.Markdown) *result.Value {
	value := env.AddValue(meta, uncertainty.Missing())
	value.Type, value.Text = table.Text, phrase.TODOMarkdown(string(text))
	return value
}

// addCell adds a cell as a named value.
func addCell(env *kind.Env, meta table.Meta, c *table.Column, row int) *result.Value {
	if c.Type == table.Text || c.Type == table.Time || c.Type == table.Month {
		return addText(env, meta, result.Escape(c.Text(row)))
	}
	value := env.AddValue(meta, c.Value(row))
	value.Type = c.Type
	if c.IsMissing(row) {
		value.Note = blankReason
	}
	return value
}

// citeValues makes a finding of the first few numbers of an analysis.
func citeValues(env *kind.Env) {
	const most = 4
	var parts []string
	for _, v := range env.Result.Values {
		if len(parts) < most && v.Type != table.Text && !v.Live().IsMissing() && citable(v.Name) == v.Name {
			parts = append(parts, string(result.Markdownf("%s: %s", v.Title().TODOString(), env.Cite(v))))
		}
	}
	if parts != nil {
		env.Findingf("%s.", result.Markdown(strings.Join(parts, "; ")))
	}
}

// code returns Markdown that shows text as code.
func code(text string) result.Markdown {
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	text = strings.Join(strings.Fields(text), " ")
	if fence != "`" {
		text = " " + text + " "
	}
	return result.Markdown(fence + text + fence)
}

// inWords is words.List for any kind of text, Markdown among them.
func inWords[T ~string](phrases []T) T {
	return T(words.List(table.Collect(phrases, func(phrase T) string { return string(phrase) })))
}

func codes(names []spec.Text) result.Markdown {
	return inWords(table.Collect(spec.Strings(names), code))
}

func definitionsInWords(definitions spec.Map[definition]) result.Markdown {
	return inWords(table.Collect(definitions, func(d spec.Entry[definition]) result.Markdown {
		return code(d.Key.Value + " = " + d.Value.Formula.String())
	}))
}

// noteBlanks explains the blank cells of computed columns.
func noteBlanks(t *table.Table, computed []string) {
	var titles []string
	for _, c := range t.Columns {
		if slices.Contains(computed, c.Name) && c.Type != table.Text && len(t.Rows(c.IsMissing)) > 0 {
			titles = append(titles, c.Title().TODOString())
		}
	}
	if titles != nil {
		t.Notes = append(t.Notes, phrase.TODO(inWords(titles)+": blank where "+blankReason+"."))
	}
}
