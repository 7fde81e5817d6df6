// Package pipeline takes a recipe through every stage, as the commands do: load, check, compute or recall, compose.
package pipeline

import (
	"context"
	"path/filepath"
	"strings"
	"time"

	"pvreport/analysis"
	"pvreport/internal/cache"
	"pvreport/internal/diag"
	"pvreport/internal/engine"
	"pvreport/internal/inputs"
	"pvreport/internal/output"
	"pvreport/internal/recipe"
	"pvreport/internal/seal"
	"pvreport/recipes"
	"pvreport/report"
)

// Results that were quicker than this to compute are not worth a place in the cache.
const worthCaching = 150 * time.Millisecond

// Job is one recipe to build.
type Job struct {
	report.Options
	Store      inputs.Store
	Name       string // of the recipe in Store
	Label      string // what faults call it
	Cache      cache.Entry
	PageScript string
	OnRead     func(read, opened int64)
}

// At returns the job of the recipe at path, a file or its folder.
func At(path string) Job {
	path = recipe.Locate(path)
	return Job{Store: inputs.Folder(filepath.Dir(path)), Name: filepath.Base(path), Label: path, Cache: cache.For(path)}
}

// DefaultFolder returns where the report goes unless the user says: beside the recipe.
func (j Job) DefaultFolder() string {
	name := "report"
	if stem := strings.TrimSuffix(j.Name, filepath.Ext(j.Name)); stem != "recipe" {
		name = stem + "-report"
	}
	return filepath.Join(filepath.Dir(j.Label), name)
}

// Check loads the recipe, and reports every fault in it and in its files' headers.
func (j Job) Check(ctx context.Context) (*recipe.Recipe, error) {
	r, err := recipe.LoadFrom(j.Store, j.Name, j.Label)
	if r == nil {
		return nil, err
	}
	var faults diag.List
	faults.Add(r.Span(), err)
	faults.Add(r.Span(), report.Check(ctx, seal.Wrap[recipes.Recipe](r)))
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return r, faults.Err()
}

// Build returns the report, and what it was made from.
func (j Job) Build(ctx context.Context) (*engine.Outcome, *output.Product, error) {
	r, err := j.Check(ctx)
	if err != nil {
		return nil, nil, err
	}
	r.PageScript = j.PageScript
	outcome, err := j.compute(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	composed, err := report.Compose(ctx, seal.Wrap[analysis.Results](outcome), j.Options)
	if err != nil {
		return nil, nil, err
	}
	return outcome, seal.Open(composed), nil
}

func (j Job) compute(ctx context.Context, r *recipe.Recipe) (o *engine.Outcome, err error) {
	o = &engine.Outcome{Recipe: r, Files: inputs.New(r.Store)}
	if o.Set = j.Cache.Load(ctx, r, o.Files); o.Set != nil {
		return o, nil
	}
	o.Files = inputs.New(r.Store) // without the records of a miss
	o.Files.OnRead = j.OnRead
	start := time.Now()
	if o.Set, err = engine.Run(ctx, r, o.Files); err == nil && j.Cache != "" && time.Since(start) > worthCaching {
		j.Cache.Store(r, o.Files, o.Set)
	}
	return o, err
}
