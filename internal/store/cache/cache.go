// Package cache keeps a recipe's last results, and gives them back only if the program, the settings
// and the content of every input are the same. Whatever goes wrong with it, the results are computed afresh.
package cache

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/gob"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"pvreport/internal/core/parallel"
	"pvreport/internal/core/version"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result"
	"pvreport/internal/store/manifest"
	"pvreport/internal/store/output"
)

// Entries unused for this long are removed.
const lifetime = 30 * 24 * time.Hour

// Entry is the file that holds one recipe's results: a SHA-256, then the gob of a head and of the results.
type Entry string

// For returns the entry of the recipe at path in the user's cache, or "" if there is no cache.
func For(path string) Entry {
	base, err := os.UserCacheDir()
	absolute, errPath := filepath.Abs(path)
	if err != nil || errPath != nil {
		return ""
	}
	return Entry(filepath.Join(base, "pvreport", "results", manifest.Hash([]byte(absolute))[:32]))
}

// head is all that the results depend on.
type head struct {
	Recipe, Program, Processor string
	Inputs                     []inputs.Record
	Listings                   map[string][]string
}

// Load returns the kept results, or nil. After a hit, files has the records that computing would have left.
func (e Entry) Load(ctx context.Context, r *recipe.Recipe, files *inputs.Files) *result.Set {
	data, err := os.ReadFile(string(e))
	if err != nil || len(data) < sha256.Size || sha256.Sum256(data[sha256.Size:]) != [sha256.Size]byte(data) {
		return nil
	}
	decoder := gob.NewDecoder(bytes.NewReader(data[sha256.Size:]))
	var h head
	var set result.Set
	if decoder.Decode(&h) != nil || !h.holds(ctx, r, files) || decoder.Decode(&set) != nil {
		return nil
	}
	_ = os.Chtimes(string(e), time.Time{}, time.Now())
	return &set
}

func (h *head) holds(ctx context.Context, r *recipe.Recipe, files *inputs.Files) bool {
	if h.Recipe != r.Fingerprint() || h.Program != version.Program() || h.Processor != version.Processor() {
		return false
	}
	for dir, names := range h.Listings {
		if now, _ := files.List(dir); !slices.Equal(now, names) {
			return false
		}
	}
	return nil == parallel.For(ctx, len(h.Inputs), func(i int) error {
		if now, err := files.Hash(h.Inputs[i].Name); err != nil || now != h.Inputs[i] {
			return errors.New("changed")
		}
		return nil
	})
}

// Store keeps results that were computed by reading through files. A failure costs only time, and is not reported.
func (e Entry) Store(r *recipe.Recipe, files *inputs.Files, set *result.Set) {
	var body bytes.Buffer
	encoder := gob.NewEncoder(&body)
	h := head{r.Fingerprint(), version.Program(), version.Processor(), files.Records(), files.Listings()}
	dir := filepath.Dir(string(e))
	if e == "" || h.Program == "" {
		return
	}
	if encoder.Encode(h) != nil || encoder.Encode(set) != nil || os.MkdirAll(dir, 0o700) != nil {
		return
	}
	sum := sha256.Sum256(body.Bytes())
	_ = output.WriteFile(string(e), output.Bytes(append(sum[:], body.Bytes()...)))
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > lifetime {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}
