package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

// checkBagAfterRFC holds a folder against RFC 8493, using nothing of package bag.
func checkBagAfterRFC(t *testing.T, dir string) {
	t.Helper()
	read := func(name string) string {
		data, err := os.ReadFile(filepath.Join(dir, name))
		studytest.Must(t, err)
		return string(data)
	}
	if got := read("bagit.txt"); got != "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n" { // 2.1.1
		t.Errorf("the declaration is %q", got)
	}
	payload, tags := map[string]string{}, map[string]string{}
	octets := 0
	for path, hash := range hashes(t, dir) {
		if strings.HasPrefix(path, "data/") {
			payload[path], octets = hash, octets+len(read(path))
		} else if !strings.HasPrefix(path, "tagmanifest-") {
			tags[path] = hash
		}
	}
	// 2.1.3, 2.2.1 and 3: each file is listed exactly once, with its checksum.
	for name, want := range map[string]map[string]string{
		"manifest-sha256.txt": payload, "tagmanifest-sha256.txt": tags,
	} {
		listed := map[string]string{}
		for _, m := range regexp.MustCompile(`(?m)^([0-9a-fA-F]{64})[ \t]+(.+)$`).FindAllStringSubmatch(read(name),
			-1) {
			listed[strings.ReplaceAll(m[2], "%25", "%")] = strings.ToLower(m[1])
		}
		if !maps.Equal(listed, want) || strings.Count(read(name), "\n") != len(want) {
			t.Errorf("%s does not list exactly the files that are there", name)
		}
	}
	info := read("bag-info.txt") // 2.2.2
	if !regexp.MustCompile(`^([^:\s][^:\n]*: .*\n)+$`).MatchString(info) ||
		!strings.Contains(info, fmt.Sprintf("Payload-Oxum: %d.%d\n", octets, len(payload))) {
		t.Errorf("bag-info.txt is:\n%s", info)
	}
}
