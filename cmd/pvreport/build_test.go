package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pvreport/cmd/pvreport/internal/scaffold"
	"pvreport/internal/store/manifest"
	"pvreport/internal/studytest"
)

func TestEveryFaultComesInOneRun(t *testing.T) {
	_, study := pairStudy(t)
	write(t, filepath.Join(study, "recipe.yaml"), strings.NewReplacer(
		"licence:", "license:", "data: daily", "data: dayly", "efficiency: {", "efficiency: {from: eta, ",
		"figure: relative.daily", "figure: relative.x",
	).Replace(pairRecipe))
	write(t, filepath.Join(study, "intro.md"), "First.\n\nSee @tbl-none.\n")
	for _, command := range []string{"check", "build"} {
		pv(t, exitFault, line(command, study), `recipe.yaml:4:1: unknown key "license"`, `did you mean "daily"?`,
			`"eta"`, "recipe.yaml:21:", "intro.md:3:")
	}
}

func TestAFailedBuildLeavesTheReport(t *testing.T) {
	root, study := pairStudy(t)
	if said := pv(t, exitOK, line("build", study, "--static", "--quiet")); said != "" {
		t.Errorf("--quiet said %q", said)
	}
	before := hashes(t, filepath.Join(study, "report"))
	write(t, filepath.Join(root, "logs/march.csv"), pairLog(16)+"2024-03-30,A,broken\n")
	pv(t, exitFault, line("build", study, "--static"), "march.csv:6")
	sameFiles(t, hashes(t, filepath.Join(study, "report")), before)
}

func TestBuildCheckFindsStaleOutputs(t *testing.T) {
	root, study := pairStudy(t)
	check := line("build", study, "--static", "--check")
	pv(t, exitFault, check, "missing: report.html")
	pv(t, exitOK, line("build", study, "--static"))
	pv(t, exitOK, check, "up to date")
	write(t, filepath.Join(root, "logs/march.csv"), pairLog(12.8))
	pv(t, exitFault, check, "changed: results.json")
	studytest.Near(t, "the change on disk", change(t, filepath.Join(study, "report")), 0, 0)
}

func TestABuildSaysWhereItKeptAnEditedFile(t *testing.T) {
	_, study := pairStudy(t)
	pv(t, exitOK, line("build", study, "--static"))
	write(t, filepath.Join(study, "report/report.md"), "My own words.")
	pv(t, exitOK, line("build", study, "--static"), "had been edited", filepath.Join("report-edited", "1", "report.md"))
	pv(t, exitOK, line("verify", filepath.Join(study, "report")))
}

func TestNoOutputHoldsAnAbsolutePath(t *testing.T) {
	root, study := pairStudy(t)
	write(t, filepath.Join(study, "recipe.yaml"),
		strings.Replace(pairRecipe, "../logs/*.csv", filepath.Join(root, "logs", "march.csv"), 1))
	pv(t, exitOK, line("build", study, "--static", "--format", "latex,xlsx,figures-pdf,figures-png"))
	files := hashes(t, filepath.Join(study, "report"))
	for path := range files {
		data, _ := os.ReadFile(filepath.Join(study, "report", path))
		if strings.Contains(string(data), filepath.Base(filepath.Dir(root))) {
			t.Errorf("%s names the folder of the build", path)
		}
	}
	if files["report.xlsx"] == "" || files["latex/values.tex"] == "" {
		t.Errorf("exports are missing from %v", files)
	}
}

func TestWithoutTheRuntimeTheBuildSucceedsAndSaysSo(t *testing.T) {
	_, study := pairStudy(t)
	empty := t.TempDir()
	said, err := process([]string{"PATH=" + empty, "HOME=" + empty, "XDG_CACHE_HOME=" + empty, "LocalAppData=" + empty},
		"build", study).CombinedOutput()
	studytest.Must(t, err)
	m := readJSON[manifest.Manifest](t, filepath.Join(study, "report", manifest.Name))
	if m.Charts != manifest.Static || !strings.Contains(string(said), "--runtime") {
		t.Errorf("charts are %q, and the build said: %s", m.Charts, said)
	}
	pv(t, exitFault, line("build", study, "--runtime", empty), "does not hold the browser runtime")
}

func TestAFleetGetsAnIndexAndOutlivesAFailure(t *testing.T) {
	root, first := pairStudy(t)
	_, second := pairStudy(t)
	write(t, filepath.Join(second, "recipe.yaml"), strings.Replace(pairRecipe, "A pair", "<script>x</script>", 1))
	out := filepath.Join(root, "fleet")
	pv(t, exitFault, line("build", first, filepath.Join(root, "absent.yaml"), second, "-o", out, "--static"),
		"absent.yaml")
	index, _ := os.ReadFile(filepath.Join(out, "index.html"))
	for _, want := range []string{
		`href="study/report.html"`, `href="study-2/report.html"`, "&lt;script&gt;x", "Its build failed",
		"Uses simulated data",
	} {
		if !strings.Contains(string(index), want) {
			t.Errorf("the index lacks %s", want)
		}
	}
	pv(t, exitOK, line("verify", filepath.Join(out, "study-2")))
}

func TestInitStartsAStudyAndOverwritesNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	pv(t, exitOK, line("init", dir))
	pv(t, exitOK, line("build", dir, "--static"))
	pv(t, exitFault, line("init", dir, "--example", "hebron-2016"), "exists already")
	pv(t, exitFault, line("init", t.TempDir(), "--example", "hebron-2061"), `did you mean "hebron-2016"?`)
}

func TestInitTakesAFolderAndSaysWhatItAssumed(t *testing.T) {
	t.Chdir(studytest.Write(t, "", studytest.Files{
		"logs/a.csv": "date,power\n01/02/2024,1\n01/03/2024,2\n01/04/2024,4\n", "logs/README.md": "# Logs\n",
		"empty/a.png": "",
	}))
	said := pv(t, exitOK, line("init", "my study", "--from", "logs"), "the draft has date_order: dmy",
		`pvreport build "my study"`)
	recipe, _ := os.ReadFile("my study/recipe.yaml")
	before, _, _ := strings.Cut(string(recipe), "date_order")
	if place := fmt.Sprintf("recipe.yaml:%d: ", strings.Count(before, "\n")+1); !strings.Contains(said, place) {
		t.Errorf("the warning is not at %s: %s", place, said)
	}
	pv(t, exitOK, line("build", "my study", "--static"))
	pv(t, exitUsage, line("init", "--from", "logs/a.csv", "logs/README.md"), "name the study's folder first")
	pv(t, exitFault, line("init", "new", "--from", "empty"), "holds no csv")
	pv(t, exitFault, line("init", "new", "--from", "absent.csv"), "the folder that you are in")
	pv(t, exitFault, line("inspect", "absent.csv"), "the folder that you are in")
}

// Each study is built here and in a process with another zone, locale and core count, then archived, exported and
// rebuilt.
func TestShippedStudies(t *testing.T) {
	for _, name := range scaffold.Examples() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			root := t.TempDir()
			study, out, archive := filepath.Join(root, "study"), filepath.Join(root, "out"), filepath.Join(root,
				"archive")
			pv(t, exitOK, line("init", study, "--example", name))
			pv(t, exitOK, line("archive", study, "--to", archive, "--no-cache"))
			elsewhere := []string{"TZ=Pacific/Chatham", "LC_ALL=tr_TR.UTF-8", "GOMAXPROCS=7"}
			if said, err := process(elsewhere, "build", study, "-o", out, "--no-cache").CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, said)
			}
			sameFiles(t, hashes(t, out), hashes(t, filepath.Join(archive, "v1/data/report")))
			checkBagAfterRFC(t, filepath.Join(archive, "v1"))

			studytest.Must(t, os.RemoveAll(study))
			said, err := process([]string{"GOMAXPROCS=1", "PATH=", "XDG_CACHE_HOME=" + t.TempDir()}, "verify", archive,
				"--rebuild").CombinedOutput()
			if err != nil || !strings.Contains(string(said), "the bytes are identical") {
				t.Errorf("%v: %s", err, said)
			}
		})
	}
}
