package protocol

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestAnErrorWaitsForTheRestOfRunAll(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		k := &Kernel{shell: &channel{waiting: make(chan *Request, maxWaiting)}}
		go func() {
			for range 10 {
				time.Sleep(settleTime / 3)
				k.shell.waiting <- &Request{}
			}
		}()
		k.abortWaiting(t.Context())
		assert.Equal(t, 10, k.aborting)
	})
}
