//go:build !windows

package kernel

import "os"

// watchParent returns a test of whether the parent process has died. An orphan
// is adopted by some other process, which need not be process 1.
func watchParent() (isGone func() bool) {
	parent := os.Getppid()
	return func() bool { return os.Getppid() != parent }
}
