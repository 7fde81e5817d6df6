package bulk

import "golang.org/x/sys/unix"

// preferHugePages is only advice, so its failure does not matter.
func preferHugePages(memory []byte) { _ = unix.Madvise(memory, unix.MADV_HUGEPAGE) }
