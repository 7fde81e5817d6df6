// Package fleet names the folders of many reports, and writes their index.
package fleet

import (
	_ "embed"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/result"
	"pvreport/internal/store/output"
	"pvreport/internal/store/plainpage"
)

// Index is the file that lists the reports.
const Index = "index.html"

// Site is one report of the fleet.
type Site struct {
	Folder  string
	Summary // empty if its build failed
}

// Summary is what the index says of a report.
type Summary struct {
	Title       string
	First, More []output.Headline // the latter are folded away
	Warnings    int
	Simulated   bool // some of its results are
}

// Summarise describes a report that was made from these results.
func Summarise(set *result.Set, product *output.Product) Summary {
	const most = 6
	shown := min(len(product.Headlines), most)
	return Summary{
		Title: product.Manifest.Title, First: product.Headlines[:shown], More: product.Headlines[shown:],
		Warnings:  len(product.Warnings),
		Simulated: slices.ContainsFunc(set.Analyses, func(a *result.Analysis) bool { return a.Lineage.Simulated }),
	}
}

// Link returns the address of the site's page, relative to the index.
func (s Site) Link() string { return (&url.URL{Path: s.Folder + "/" + output.Page}).String() }

// Folders returns a folder name for each recipe file: its own name, or its folder's if it is recipe.yaml.
func Folders(recipes []string) []string {
	names := make([]string, len(recipes))
	taken := map[string]bool{Index: true}
	for i, path := range recipes {
		stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		if absolute, err := filepath.Abs(path); stem == "recipe" && err == nil {
			stem = filepath.Base(filepath.Dir(absolute))
		}
		if !filepath.IsLocal(stem) || stem == "." {
			stem = "site"
		}
		names[i] = stem
		for n := 2; taken[strings.ToLower(names[i])]; n++ {
			names[i] = stem + "-" + strconv.Itoa(n)
		}
		taken[strings.ToLower(names[i])] = true
	}
	return names
}

//go:embed index.html
var page string

// WriteIndex writes the index of the sites into dir.
func WriteIndex(dir string, sites []Site) error {
	return plainpage.Write(filepath.Join(dir, Index), plainpage.New(page), sites)
}
