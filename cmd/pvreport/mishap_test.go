//go:build linux || darwin

package main

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"pvreport/internal/store/manifest"
	"pvreport/internal/studytest"
)

const (
	fullDisk = "PVREPORT_TEST_FULL_DISK"
	notRoot  = "PVREPORT_TEST_NOT_ROOT"
)

func init() {
	beforeMain = func() {
		if os.Getenv(fullDisk) != "" {
			_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 4096, Max: 4096})
		}
		if os.Getenv(notRoot) != "" {
			_ = syscall.Setuid(65534) // root may write anywhere
		}
	}
}

// writers returns the command lines that write a study's report and its next version, and where they write.
func writers(root, study string) map[string][]string {
	return map[string][]string{
		filepath.Join(root, "out"): {"build", study, "--static", "--no-cache", "-o", filepath.Join(root, "out")},
		filepath.Join(root,
			"archive"): {"archive", study, "--static", "--no-cache", "--to", filepath.Join(root, "archive")},
	}
}

// killWhileWriting waits for the process to make its stage, and kills it a random moment later.
func killWhileWriting(cmd *exec.Cmd, dir string, delay time.Duration) (killed bool) {
	stages := func() string {
		var times []string
		for _, name := range []string{"../.out.pvreport-stage/new", ".pvreport-next"} {
			if info, err := os.Stat(filepath.Join(dir, name)); err == nil {
				times = append(times, info.ModTime().String())
			}
		}
		return strings.Join(times, "")
	}
	before, done := stages(), make(chan error, 1)
	_ = cmd.Start()
	go func() { done <- cmd.Wait() }()
	for len(done) == 0 && stages() == before {
		time.Sleep(50 * time.Microsecond)
	}
	time.Sleep(delay)
	_ = cmd.Process.Kill()
	return <-done != nil
}

func TestKilledWritersLeaveNoHalfReport(t *testing.T) {
	root, study := pairStudy(t)
	random, kills := rand.New(rand.NewPCG(1, 1)), 0
	for dir, args := range writers(root, study) {
		pv(t, exitOK, args)
		for round := range 20 {
			write(t, filepath.Join(root, "logs/march.csv"), pairLog(15-float64(round)/10))
			if killWhileWriting(process(nil, args...), dir,
				time.Duration(random.ExpFloat64()*float64(2*time.Millisecond))) {
				kills++
			}
			pv(t, exitOK, line("verify", dir))
		}
		write(t, filepath.Join(root, "logs/march.csv"), pairLog(16))
		pv(t, exitOK, args)
		pv(t, exitOK, line("verify", dir))
	}
	litter, _ := filepath.Glob(filepath.Join(root, "*", ".pvreport-next"))
	beside, _ := filepath.Glob(filepath.Join(root, ".*pvreport*"))
	if kills == 0 || len(litter)+len(beside) > 0 {
		t.Errorf("%d processes were killed, and the last runs left %v %v", kills, litter, beside)
	}
}

func TestAFullDiskOrAReadOnlyFolderChangesNothing(t *testing.T) {
	root, study := pairStudy(t)
	studytest.Must(t, os.Chmod(filepath.Dir(root), 0o755))
	for dir, args := range writers(root, study) {
		write(t, filepath.Join(root, "logs/march.csv"), pairLog(16))
		pv(t, exitOK, args)
		before := hashes(t, dir)
		write(t, filepath.Join(root, "logs/march.csv"), pairLog(15))
		for mishap, remedy := range map[string]string{
			fullDisk: "free some space", notRoot: "make the folder writable",
		} {
			if mishap == notRoot {
				studytest.Must(t, os.Chmod(dir, 0o555))
			}
			said, err := process([]string{mishap + "=1"}, args...).CombinedOutput()
			studytest.Must(t, os.Chmod(dir, 0o755))
			if err == nil || !bytes.Contains(said, []byte(remedy)) {
				t.Errorf("%s with %s: %v: %s", args[0], mishap, err, said)
			}
			sameFiles(t, hashes(t, dir), before)
		}
	}
}

func TestWritersAtOnceTakeTurns(t *testing.T) {
	root := t.TempDir()
	var running []*exec.Cmd
	for n := range 4 {
		own, study := pairStudy(t)
		write(t, filepath.Join(own, "logs/march.csv"), pairLog(15-float64(n)))
		for _, args := range writers(root, study) {
			running = append(running, process(nil, args...))
		}
	}
	for _, cmd := range running {
		studytest.Must(t, cmd.Start())
	}
	for _, cmd := range running {
		studytest.Must(t, cmd.Wait())
	}
	pv(t, exitOK, line("verify", filepath.Join(root, "out")))
	pv(t, exitOK, line("verify", filepath.Join(root, "archive")), "v4: every file")
}

// While the log flips between two contents, a run must fail or be true to the content that it records.
func TestAnInputThatChangesIsNeverMisrecorded(t *testing.T) {
	root, study := pairStudy(t)
	padding := strings.Repeat("\n", 200_000)
	contents := map[string]float64{pairLog(12.8) + padding: 0.25, pairLog(25.6) + padding: -0.375}
	log, err := os.OpenFile(filepath.Join(root, "logs/march.csv"), os.O_WRONLY, 0)
	studytest.Must(t, err)
	defer log.Close()
	for dir, args := range writers(root, study) {
		for round := range 5 {
			cmd, done := process(nil, args...), make(chan error, 1)
			go func() { done <- cmd.Run() }()
			for len(done) == 0 {
				for content := range contents {
					_, _ = log.WriteAt([]byte(content), 0)
					time.Sleep(time.Duration(1+round*round*5) * time.Millisecond)
				}
			}
			if <-done != nil {
				continue
			}
			if args[0] == "archive" {
				pv(t, exitOK, line("verify", dir, "--rebuild"))
				continue
			}
			recorded := readJSON[manifest.Manifest](t, filepath.Join(dir, manifest.Name)).Inputs[0].SHA256
			for content, want := range contents {
				if manifest.Hash([]byte(content)) == recorded {
					studytest.Near(t, "the change", change(t, dir), want, 1e-12)
				}
			}
		}
	}
}
