package serve

import (
	"context"
	"fmt"
	"os"
	"sync"
	"time"

	"pvreport/internal/read/inputs"
)

// The files are polled, which works on every file system and whichever way an editor saves.
const pollEvery = 100 * time.Millisecond

// watch is a store that remembers how each file and folder looked when a build first asked for it.
type watch struct {
	inputs.Store
	mu   sync.Mutex
	seen map[string]string // by path on disk
}

func newWatch(store inputs.Store) *watch { return &watch{Store: store, seen: map[string]string{}} }

func look(path string) string {
	info, err := os.Stat(path)
	if err != nil {
		return ""
	}
	return fmt.Sprint(info.Size(), info.ModTime().UnixNano(), info.Mode())
}

func (w *watch) Locate(name string) (string, error) {
	path, err := w.Store.Locate(name)
	w.mu.Lock()
	defer w.mu.Unlock()
	if _, known := w.seen[path]; !known {
		w.seen[path] = look(path)
	}
	return path, err
}

func (w *watch) List(dir string) ([]string, error) {
	_, _ = w.Locate(dir)
	return w.Store.List(dir)
}

// wait returns true once something has changed, or false when ctx ends.
func (w *watch) wait(ctx context.Context) bool {
	ticker := time.NewTicker(pollEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return false
		case <-ticker.C:
		}
		for path, before := range w.seen {
			if look(path) != before {
				return true
			}
		}
	}
}
