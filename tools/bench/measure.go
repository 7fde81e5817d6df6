//go:build linux

package main

import (
	"log"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"syscall"
	"time"
)

type cost struct{ seconds, megabytes float64 }

// execute runs a command, and returns what it printed and what it cost.
func execute(args ...string) (string, cost) {
	cmd := exec.Command(args[0], args[1:]...)
	start := time.Now()
	out, err := cmd.CombinedOutput()
	if err != nil {
		log.Fatalf("%v: %v\n%s", args, err, out)
	}
	seconds := time.Since(start).Seconds()
	megabytes := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
	return string(out), cost{seconds, megabytes}
}

func median(xs []float64) float64 { return slices.Sorted(slices.Values(xs))[len(xs)/2] }

// measure runs the jobs in turns, so that a slow spell of the machine strikes them alike, after one round to warm up.
// It gives the median time and the highest memory.
func measure(runs int, jobs [][]string) []cost {
	costs := make([]cost, len(jobs))
	seconds := make([][]float64, len(jobs))
	for round := range runs + 1 {
		for i, job := range jobs {
			if _, c := execute(job...); round > 0 {
				seconds[i] = append(seconds[i], c.seconds)
				costs[i] = cost{median(seconds[i]), max(costs[i].megabytes, c.megabytes)}
			}
		}
	}
	return costs
}

var ratePattern = regexp.MustCompile(`([\d.]+) sweeps/s`)

// rate returns the median of the sweeps per second that a command prints.
func rate(runs int, args ...string) float64 {
	rates := make([]float64, runs)
	for i := range rates {
		out, _ := execute(args...)
		match := ratePattern.FindStringSubmatch(out)
		if match == nil {
			log.Fatalf("%v printed no rate:\n%s", args, out)
		}
		rates[i], _ = strconv.ParseFloat(match[1], 64)
	}
	return median(rates)
}
