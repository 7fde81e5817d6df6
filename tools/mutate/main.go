// Command mutate shows whether the tests bite. It changes one sign or constant at a time in the files that it is given,
// runs the tests, and lists the changes that no test noticed. The files themselves are left as they are.
package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	log.SetFlags(0)
	count := flag.Int("n", 50, "try so many mutants, drawn at random")
	seed := flag.Uint64("seed", 1, "of the draw")
	also := flag.String("also", "", "`packages`, parted by commas, to test when the file's own has noticed nothing")
	only := flag.String("only", "", "try only the mutants whose place holds this `text`, such as noise.go:41")
	flag.Parse()
	mutants, err := draw(flag.Args(), *only, *seed)
	if err != nil {
		log.Fatal(err)
	}
	tried, survived := 0, 0
	for _, m := range mutants {
		if tried == *count {
			break
		}
		result, err := try(m, strings.FieldsFunc(*also, func(r rune) bool { return r == ',' }))
		if err != nil {
			log.Fatal(err)
		}
		if result != unbuilt {
			tried++
		}
		if result == unnoticed {
			survived++
			fmt.Println("survived:", m)
		}
	}
	fmt.Printf("%d of %d mutants tried, %d survived\n", tried, len(mutants), survived)
}

// draw returns the mutants of the files that are not tests, shuffled.
func draw(paths []string, only string, seed uint64) (all []mutant, err error) {
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		mutants, err := mutantsOf(path)
		if err != nil {
			return nil, err
		}
		for _, m := range mutants {
			if strings.Contains(m.at.String(), only) {
				all = append(all, m)
			}
		}
	}
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all, nil
}

type outcome int

const (
	unbuilt outcome = iota // it does not compile, and does not count
	noticed
	unnoticed
)

// try tests the mutant's own package, and then each of the others until one fails.
func try(m mutant, others []string) (outcome, error) {
	dir, err := os.MkdirTemp("", "pvreport-mutant-")
	if err != nil {
		return unbuilt, err
	}
	defer os.RemoveAll(dir)
	overlay, err := writeOverlay(dir, m)
	if err != nil {
		return unbuilt, err
	}
	for _, tested := range append([]string{"./" + filepath.Dir(m.at.Filename)}, others...) {
		out, err := exec.Command("go", "test", "-vet=off", "-failfast", "-timeout=60s", "-overlay", overlay, tested).
			CombinedOutput()
		switch {
		case bytes.Contains(out, []byte("[build failed]")):
			return unbuilt, nil
		case err != nil:
			return noticed, nil
		}
	}
	return unnoticed, nil
}

// writeOverlay writes the mutant, and the file that tells the go command to read it in place of the original.
func writeOverlay(dir string, m mutant) (string, error) {
	changed := filepath.Join(dir, "mutant.go")
	if err := os.WriteFile(changed, m.changed(), 0o600); err != nil {
		return "", err
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{map[string]string{m.at.Filename: changed}})
	if err != nil {
		return "", err
	}
	path := filepath.Join(dir, "overlay.json")
	return path, os.WriteFile(path, overlay, 0o600)
}
