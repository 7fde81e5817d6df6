// Package templates holds the built-in parts of a report: its default chapters, and the page's markup, styles and
// script.
package templates

import "embed"

// Page holds page/*.html and styles/*.css, which a recipe may replace by name, and script/*.js, which it may not.
//
//go:embed page/*.html styles/*.css script/*.js
var Page embed.FS
