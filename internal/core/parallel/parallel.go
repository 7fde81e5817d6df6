// Package parallel spreads numbered jobs over the cores, with an outcome that does not depend on how many there are.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Guard turns a panic of job into an error, so that a defect ends one build and not a server or a fleet.
func Guard(job func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("pvreport failed on a defect of its own; please report it with this text: %v\n%s",
				cause, debug.Stack())
		}
	}()
	return job()
}

// For runs job(0) to job(n-1) and returns the error of the lowest job that failed.
// A job must write only to places of its own.
func For(ctx context.Context, n int, job func(i int) error) error {
	errs := make([]error, n)
	var next atomic.Int64
	var failed atomic.Bool
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			// Jobs start in order, so every job below a failed one runs to its end.
			for !failed.Load() && ctx.Err() == nil {
				i := int(next.Add(1)) - 1
				if i >= n {
					return
				}
				errs[i] = Guard(func() error { return job(i) })
				if errs[i] != nil {
					failed.Store(true)
				}
			}
		})
	}
	workers.Wait()
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// Each runs a short job, which cannot fail, for each item.
func Each[T any](items []T, job func(i int, item T)) {
	err := For(context.Background(), len(items), func(i int) error {
		job(i, items[i])
		return nil
	})
	if err != nil {
		panic(err) // a job panicked; the caller's Guard reports it
	}
}

// Map returns the result of a short job for each item.
func Map[T, R any](items []T, job func(item T) R) []R {
	results := make([]R, len(items))
	Each(items, func(i int, item T) { results[i] = job(item) })
	return results
}

// Do runs short jobs side by side.
func Do(jobs ...func()) { Each(jobs, func(_ int, job func()) { job() }) }

// Rows parts n rows into stretches, and runs job on the rows from and up to each one's ends.
func Rows(n int, job func(from, to int)) {
	Stretches(n, func(from, to int) struct{} {
		job(from, to)
		return struct{}{}
	})
}

// Stretches is Rows for a job with a result. It returns the results in order.
func Stretches[T any](n int, job func(from, to int) T) []T {
	const stretch = 1 << 16
	if n <= stretch {
		return []T{job(0, n)}
	}
	results := make([]T, (n+stretch-1)/stretch)
	Each(make([]struct{}, len(results)), func(i int, _ struct{}) { results[i] = job(i*stretch, min((i+1)*stretch, n)) })
	return results
}
