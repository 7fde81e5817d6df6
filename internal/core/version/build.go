package version

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"runtime"
	"sync"

	"golang.org/x/sys/cpu"
)

// Program returns the SHA-256 of the running program, or "" if it cannot be read.
var Program = sync.OnceValue(func() string {
	path, err := os.Executable()
	if err != nil {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
})

// Processor names what of the hardware can move the last digit of a result: the architecture, and fused multiply-add.
func Processor() string {
	if cpu.X86.HasFMA {
		return runtime.GOARCH + "+fma"
	}
	return runtime.GOARCH
}
