package kernel

import (
	"os"
	"strconv"
	"syscall"
)

// watchParent returns a test of whether Jupyter has died. On Windows its
// variable holds an inherited handle, not a process id.
func watchParent() (isGone func() bool) {
	handle, _ := strconv.ParseUint(os.Getenv(parentVariable), 10, 64)
	return func() bool {
		event, err := syscall.WaitForSingleObject(syscall.Handle(handle), 0)
		return err == nil && event == syscall.WAIT_OBJECT_0
	}
}
