// Command release builds the archives, the Debian packages and their checksums, from the repository's root:
//
//	go run ./tools/release [-o dist] [-only linux/amd64]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"pvreport/internal/core/version"
	"pvreport/internal/store/output"
)

// embedded is where a build with the tag "release" finds the browser runtime.
const embedded = "report/internal/assets/embedded"

var targets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

func main() {
	log.SetFlags(0)
	dir := flag.String("o", "dist", "the `folder` to write")
	only := flag.String("only", strings.Join(targets, ","), "the `targets` to build")
	flag.Parse()
	if err := release(*dir, strings.Split(*only, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(dir string, targets []string) error {
	defer os.RemoveAll(embedded)
	if _, err := goTool("", "run", "./report/internal/assets/fetch", embedded); err != nil {
		return err
	}
	manual, err := readManual()
	if err != nil {
		return err
	}
	packages := output.Files{}
	for _, target := range targets {
		log.Println("building", target)
		built, err := build(target, manual)
		if err != nil {
			return err
		}
		maps.Copy(packages, built)
	}
	var sums []byte
	for _, file := range packages.Describe() {
		sums = fmt.Appendf(sums, "%s  %s\n", file.SHA256, file.Path)
	}
	packages["SHA256SUMS"] = sums
	return output.WriteAll(context.Background(), dir, packages)
}

// goTool runs the go command, for a target if one is given, and returns what it prints.
func goTool(target string, args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Stderr = os.Stderr
	if system, processor, ok := strings.Cut(target, "/"); ok {
		cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
	}
	return cmd.Output()
}

func compile(target string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "pvreport-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "pvreport")
	args := []string{"build", "-tags", "release", "-trimpath", "-buildvcs=false", "-ldflags", "-s -w"}
	if _, err := goTool(target, append(args, "-o", path, "./cmd/pvreport")...); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// build returns a target's archive, and for Linux its Debian package too.
func build(target string, manual output.Files) (output.Files, error) {
	program, err := compile(target)
	if err != nil {
		return nil, err
	}
	documents := maps.Clone(manual)
	documents["THIRD-PARTY-NOTICES.txt"], err = notices(target)
	if err != nil {
		return nil, err
	}
	system, processor, _ := strings.Cut(target, "/")
	name := fmt.Sprintf("pvreport_%s_%s_%s", version.Number, system, processor)
	contents := under(name+"/", documents)
	packages := output.Files{}
	if system == "windows" {
		contents[name+"/pvreport.exe"] = program
		packages[name+".zip"], err = zipOf(contents)
		return packages, err
	}
	contents[name+"/pvreport"] = program
	packages[name+".tar.gz"], err = tarOf(contents)
	if err == nil && system == "linux" {
		deb := fmt.Sprintf("pvreport_%s_%s.deb", version.Number, processor)
		packages[deb], err = debOf(program, documents, processor)
	}
	return packages, err
}

func under(prefix string, files output.Files) output.Files {
	moved := output.Files{}
	for path, data := range files {
		moved[prefix+path] = data
	}
	return moved
}
