package html

import (
	"crypto/sha256"
	"encoding/base64"
	"html/template"
	"strings"

	"pvreport/report/internal/assets"
)

// script is held in the page, or is a link if the recipe gives the runtime an address.
type script struct {
	Code template.JS
	assets.Link
}

// earlyScript sets the theme before anything is painted.
func earlyScript() template.JS { return template.JS(builtIn("script/early.js")["early.js"]) }

// ownScript joins the page's script files, which share one scope.
func ownScript() template.JS {
	files := builtIn("script/*.js")
	delete(files, "early.js")
	return template.JS("\"use strict\";{\n" + join(files, "start.js") + "}")
}

// library hides the names by which a bundle detects a module loader: a section called "Exports" would define one.
func library(code []byte) script {
	return script{Code: template.JS("(function(exports,module,define){" + unixLines(string(code)) + "\n}).call(self)")}
}

// scripts returns what follows the body, with only the libraries that it needs, and their licences.
func (r *renderer) scripts() (all []script, licences string) {
	var charts, maths script
	switch runtime := r.options.Runtime; {
	case r.doc.RuntimeURL != "":
		charts.Link, maths.Link = assets.Links(r.doc.RuntimeURL)
	case runtime != nil && (r.hasCharts || r.hasMaths):
		charts = library(runtime.ECharts())
		maths = library(runtime.KaTeX())
		licences = runtime.Notices()
	}
	if r.hasMaths && maths != (script{}) {
		all = append(all, maths)
	}
	if r.hasCharts {
		all = append(all, charts)
	}
	all = append(all, script{Code: ownScript()})
	if r.options.Script != "" {
		all = append(all, script{Code: template.JS(unixLines(r.options.Script))})
	}
	return all, licences
}

// policy lets the page run these scripts and no other, and fetch nothing but linked scripts.
func policy(early template.JS, scripts []script, served bool) string {
	sources := []string{hash(early)}
	for _, s := range scripts {
		if s.URL != "" {
			sources = append(sources, "'"+s.Integrity+"'")
		} else {
			sources = append(sources, hash(s.Code))
		}
	}
	text := "default-src 'none'; script-src " + strings.Join(sources, " ") +
		"; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'"
	if served {
		text += "; connect-src 'self'"
	}
	return text
}

func hash(code template.JS) string {
	sum := sha256.Sum256([]byte(code))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
