package assets

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"time"
)

const npmPatience = 90 * time.Second

var (
	packCommand = "npm pack " + echarts.spec() + " " + katex.spec()
	npmCode     = regexp.MustCompile(`npm (?:error|ERR!) code (\w+)`)
)

// npmPack leaves the libraries' tarballs in dir. The user's own npm settings choose the registry,
// and no script of a package is run.
func npmPack(ctx context.Context, dir string) error {
	npm, err := exec.LookPath("npm")
	if err != nil {
		return errors.New("npm is not installed")
	}
	limited, cancel := context.WithTimeout(ctx, npmPatience)
	defer cancel()
	command := exec.CommandContext(limited, npm, "pack", echarts.spec(), katex.spec(),
		"--ignore-scripts", "--prefer-offline", "--fetch-retries=0", "--loglevel=error", "--no-update-notifier")
	command.Dir = dir
	command.WaitDelay = time.Second
	output, err := command.CombinedOutput()
	switch code := npmCode.FindSubmatch(output); {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	case limited.Err() != nil:
		return fmt.Errorf("npm gave no answer in %.0f s", npmPatience.Seconds())
	case code != nil:
		return fmt.Errorf("npm failed with %s", code[1])
	}
	return fmt.Errorf("npm failed (%w)", err)
}
