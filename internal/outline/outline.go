// Package outline is the part of a recipe that shapes the report: its sections, references and style.
package outline

import (
	"pvreport/internal/spec"
)

// Outline is the keys of a recipe that no analysis depends on.
type Outline struct {
	Title    string    `yaml:"title,required" doc:"The report's title."`
	Authors  []Author  `yaml:"authors" doc:"Who wrote it."`
	Date     string    `yaml:"date" doc:"The date to print, as you type it."`
	Sections []Section `yaml:"sections" doc:"The chapters. Without them the report gets default ones."`
}

// Author is a writer of the report.
type Author struct {
	Name        string `yaml:"name,short,required" doc:"As it is printed."`
	Affiliation string `yaml:"affiliation" doc:"University or company."`
	ORCID       string `yaml:"orcid" doc:"An ORCID iD, such as 0000-0002-1825-0097."`
}

// Section is a chapter or a part of one.
type Section struct {
	Title    string     `yaml:"title,required" doc:"Its heading."`
	Blocks   []spec.Raw `yaml:"blocks" doc:"Its content."`
	Sections []Section  `yaml:"sections" doc:"Its subsections."`
}
