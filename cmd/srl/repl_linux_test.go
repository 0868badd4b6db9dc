package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"example.com/srl/internal/timeout"
)

// A terminal is the user's side of a pseudo-terminal on which srl runs.
type terminal struct {
	*testing.T
	screen  *os.File
	program *exec.Cmd
	unread  string
}

func startTerminal(t *testing.T, kind, cache string, flags ...string) *terminal {
	fd, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	require.NoError(t, err)
	require.NoError(t, unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0))
	require.NoError(t, unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: 80}))
	number, err := unix.IoctlGetInt(fd, unix.TIOCGPTN)
	require.NoError(t, err)
	device, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	require.NoError(t, err)
	defer device.Close()

	user := &terminal{T: t, screen: os.NewFile(uintptr(fd), "screen"), program: exec.CommandContext(t.Context(), "srl", flags...)}
	user.program.Stdin, user.program.Stdout, user.program.Stderr = device, device, device
	user.program.Env = append(os.Environ(), "TERM="+kind, "XDG_CACHE_HOME="+cache)
	user.program.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	require.NoError(t, user.program.Start())
	t.Cleanup(func() { user.screen.Close() })
	user.press("", "srl> ")
	return user
}

// press types keys, and waits for each of the texts in turn.
func (u *terminal) press(keys string, texts ...string) {
	u.Helper()
	_, err := u.screen.WriteString(keys)
	require.NoError(u, err)
	require.NoError(u, u.screen.SetReadDeadline(time.Now().Add(timeout.Hang)))
	buffer := make([]byte, 4096)
	for _, text := range texts {
		for !strings.Contains(u.unread, text) {
			n, err := u.screen.Read(buffer)
			require.NoError(u, err, "after %q, want %q in %q", keys, text, u.unread)
			u.unread += string(buffer[:n])
		}
		_, u.unread, _ = strings.Cut(u.unread, text)
	}
}

const ctrlC, ctrlD, up, left = "\x03", "\x04", "\x1b[A", "\x1b[D"

func TestPrompt(t *testing.T) {
	cache := t.TempDir()
	user := startTerminal(t, "xterm", cache)
	user.press("f(x) =\r", "...> ")
	user.press("x*x\r", "\n", "srl> ")
	user.press("f(1)"+left+"2\r", "\n144\r\n", "srl> ")
	user.press(`(\lambda`+"\t", "λ")
	user.press("x.leng\t([x]))a\r", "\n1\r\n", "srl> ")
	user.press("1/0\r", "division by zero", "srl> ")
	user.press("[1,\r", "...> ")
	user.press(ctrlC, "^C", "srl> ")
	user.press("loop(n) = loop(n + 1); f(9); loop(0)\r", "\n81\r\n")
	user.press(ctrlC, "interrupted", "srl> ")
	user.press("%%trace\r", "...> ")
	user.press("(λx.x)a\r", "\n", "...> ")
	user.press("\r", "β1", "srl> ")
	user.press("f(5)\r", "\n25\r\n", "srl> ")
	user.press(ctrlD)
	require.NoError(t, user.program.Wait())

	user = startTerminal(t, "xterm", cache)
	user.press(up+"\r", "\nf(5)\r\n", "srl> ")
	user.press("exit\r")
	require.NoError(t, user.program.Wait())
}

func TestThePromptPrintsInfixUnlessAsked(t *testing.T) {
	user := startTerminal(t, "xterm", t.TempDir())
	user.press("diff(x, x*x)\r", "\nx + x\r\n", "srl> ")
	user.press("%print prefix; diff(x, x*x)\r", "\n((+)x)x\r\n", "srl> ")
	user.press(ctrlD)
	require.NoError(t, user.program.Wait())

	user = startTerminal(t, "xterm", t.TempDir(), "--print=prefix")
	user.press("diff(x, x*x)\r", "\n((+)x)x\r\n", "srl> ")
	user.press(ctrlD)
	require.NoError(t, user.program.Wait())
}

// Ctrl-C comes as a signal, not a key, on a dumb terminal, and on any other in the
// moment after the prompt appears.
func TestCtrlCDropsUnfinishedLines(t *testing.T) {
	for _, kind := range []string{"xterm", "dumb"} {
		t.Run(kind, func(t *testing.T) {
			user := startTerminal(t, kind, t.TempDir())
			for range 200 {
				user.press("[1,\r", "...> ")
				user.press(ctrlC, "\n", "srl> ") // a dumb terminal's own ^C may come after these
				user.press("6*7\r", "\n42\r\n", "srl> ")
			}
			user.press("[1,\r", "...> ")
			require.NoError(t, user.program.Process.Signal(os.Interrupt))
			user.press("", "\n", "srl> ")
			user.press("6*7\r", "\n42\r\n", "srl> ")
			user.press(ctrlD)
			require.NoError(t, user.program.Wait())
		})
	}
}
