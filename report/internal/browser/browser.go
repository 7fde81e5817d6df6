// Package browser finds Chromium and prints a page with it.
package browser

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// Setting is the environment variable that names the browser to use.
const Setting = "PVREPORT_CHROMIUM"

// Find returns the path of Chromium, or of a browser built on it: the one in Setting,
// or else the first on the PATH or in the system's usual places.
func Find() (string, error) {
	if chosen := os.Getenv(Setting); chosen != "" {
		path, err := exec.LookPath(chosen)
		if err != nil {
			return "", fmt.Errorf("%s names %s, which is not a program; set it to the path of Chromium, Chrome or Edge",
				Setting, chosen)
		}
		return path, nil
	}
	names := []string{
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge", "msedge",
	}
	for _, name := range append(names, usualPlaces()...) {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("a PDF needs Chromium, Chrome or Edge, and none was found; install one, or set " + Setting +
		" to its path, or print report.html from any browser")
}

func usualPlaces() []string {
	var places []string
	switch runtime.GOOS {
	case "darwin":
		for _, name := range []string{"Chromium", "Google Chrome", "Microsoft Edge"} {
			places = append(places, "/Applications/"+name+".app/Contents/MacOS/"+name)
		}
	case "windows":
		programs := []string{
			`Chromium\Application\chrome.exe`, `Google\Chrome\Application\chrome.exe`,
			`Microsoft\Edge\Application\msedge.exe`,
		}
		for _, program := range programs {
			for _, variable := range []string{"ProgramFiles", "ProgramFiles(x86)", "LocalAppData"} {
				if root := os.Getenv(variable); root != "" {
					places = append(places, filepath.Join(root, program))
				}
			}
		}
	default:
		places = []string{"/snap/bin/chromium", "/opt/google/chrome/chrome"}
	}
	return places
}

// Flags returns the switches for a browser that has no window, calls no service of its own and resolves no name.
func Flags() []string {
	flags := []string{
		"--headless", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run", "--no-default-browser-check",
		"--disable-background-networking", "--disable-component-update", "--disable-default-apps",
		"--disable-extensions", "--disable-sync", "--disable-breakpad", "--disable-domain-reliability", "--no-pings",
		"--metrics-recording-only", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--password-store=basic", "--use-mock-keychain", "--lang=en-GB", "--font-render-hinting=none",
	}
	if os.Geteuid() == 0 { // Chromium refuses to start its sandbox as root
		flags = append(flags, "--no-sandbox")
	}
	return flags
}
