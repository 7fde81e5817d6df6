// Package export writes a report's tables and values for use elsewhere: in LaTeX, and as a workbook.
package export

import (
	"fmt"
	"regexp"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

const preamble = `% What the tables and values need. \input this before \begin{document}.
\usepackage{amsmath,amssymb,array,booktabs,graphicx,siunitx}
\newsavebox{\pvbox}
% Shrinks a table that is wider than the text.
\newcommand{\pvfit}[1]{\sbox{\pvbox}{#1}` +
	`\ifdim\wd\pvbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\pvbox}}\else\usebox{\pvbox}\fi}
`

const valueMacros = `% Every named value. \input this once, and write \pvvalue{analysis.name}.
\newcommand{\pvdefine}[6]{\expandafter\def\csname pv:\detokenize{#1}\endcsname##1` +
	`{\ifcase##1\relax#2\or#3\or#4\or#5\or#6\fi}}
\newcommand{\pvget}[2]{\ifcsname pv:\detokenize{#2}\endcsname\csname pv:\detokenize{#2}\endcsname{#1}\else
  \PackageError{pvreport}{There is no value \detokenize{#2}}{The names are in values.tex.}\fi}
\DeclareRobustCommand{\pvvalue}{\pvget{0}}       % with its uncertainty and unit
\DeclareRobustCommand{\pvnumber}{\pvget{1}}      % the number alone
\DeclareRobustCommand{\pvuncertainty}{\pvget{2}} % its standard uncertainty
\DeclareRobustCommand{\pvinterval}{\pvget{3}}    % its coverage interval, with the unit
\DeclareRobustCommand{\pvunit}{\pvget{4}}
`

// LaTeX returns the files of the folder latex/, by their paths in the report: a preamble, the values,
// a file for each table, and a document that shows them all.
func LaTeX(doc *document.Document) map[string][]byte {
	w := texWriter{doc}
	files := map[string][]byte{"latex/preamble.tex": []byte(preamble), "latex/values.tex": []byte(w.values())}
	all := "% Every table, to look through.\n\\documentclass[a4paper]{article}\n\\usepackage[margin=25mm]{geometry}\n" +
		"\\input{preamble}\n\\input{values}\n\\begin{document}\n\\section*{" + escape(doc.Title) + "}\n"
	for i, t := range doc.Tables() {
		files["latex/tables/"+t.ID+".tex"] = []byte(w.table(t))
		all += `\input{tables/` + t.ID + "}\n" + flush(i)
	}
	files["latex/all.tex"] = []byte(all + "\\end{document}\n")
	return files
}

type texWriter struct{ doc *document.Document }

// options make siunitx print the digits that the report has.
func (w texWriter) options() string {
	return "separate-uncertainty,round-mode=none,group-digits=integer," +
		"output-decimal-marker={" + w.doc.Locale.Decimal + "}"
}

// digits writes a number as siunitx reads it.
func digits(r number.Rounded) string {
	text := r.X
	if r.U != "" {
		text += " +- " + r.U
	}
	if r.Exponent != 0 {
		text += fmt.Sprintf("e%d", r.Exponent)
	}
	return text
}

func num(r number.Rounded) string {
	if r.X == "" {
		return "--"
	}
	return `\pvnum{` + digits(r) + "}"
}

var unsafeInName = regexp.MustCompile(`[^\pL\pM\pN._:+-]`)

func (w texWriter) values() string {
	var b strings.Builder
	b.WriteString(valueMacros + `\newcommand{\pvnum}[1]{\num[` + w.options() + "]{#1}}\n")
	taken := map[string]bool{}
	for _, v := range w.doc.Values {
		name := unsafeInName.ReplaceAllString(v.Name, "-")
		for taken[name] {
			name += "+"
		}
		taken[name] = true
		label := v.Label
		if v.Lineage.Simulated {
			label = phrase.Fill("%s (simulated data)", label)
		}
		remark := escape(label.Written(w.doc.Locale))
		fmt.Fprintf(&b, "\n%% %s\n\\pvdefine{%s}{%s}\n", remark, name, strings.Join(w.forms(v), "}{"))
	}
	return b.String()
}

// forms returns what the five macros print.
func (w texWriter) forms(v *document.Number) []string {
	if v.Type != table.Number && v.Type != table.Integer {
		return []string{escape(v.Text), escape(v.Text), "--", "--", ""}
	}
	unit := escape(number.Unit(v.Unit))
	withUnit := func(text string) string {
		if unit == "" || text == "--" {
			return text
		}
		return text + `\,` + number.AfterNumber(unit)
	}
	r := v.Rounded
	if r.U == "" {
		return []string{withUnit(num(r)), num(r), "--", "--", unit}
	}
	whole := num(r)
	if unit != "" && r.Exponent == 0 {
		whole = "(" + whole + ")"
	}
	lo, hi := number.Bounds(v.Estimate)
	u := number.Rounded{X: r.U, Exponent: r.Exponent}
	interval := w.doc.Locale.Range(num(lo), num(hi))
	return []string{withUnit(whole), num(r.Bare()), num(u), withUnit(interval), unit}
}
