// Package wire carries Jupyter's messages: the connection file, the sockets
// and the signatures.
//
// The sockets are built from zmq4's connections, not from its socket types,
// in which one stalled or malformed peer stops all the others.
package wire

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"strconv"
)

// A Connection is the content of a connection file.
type Connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	IOPub     int    `json:"iopub_port"`
	Stdin     int    `json:"stdin_port"`
	Heartbeat int    `json:"hb_port"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
	CurveKey  string `json:"curve_secretkey"`
}

// ReadConnection reads and checks a connection file.
func ReadConnection(path string) (Connection, error) {
	var c Connection
	data, err := os.ReadFile(path)
	if err != nil {
		return c, fmt.Errorf("connection file: %w", err)
	}
	err = json.Unmarshal(data, &c)
	if err == nil {
		c.Transport = cmp.Or(c.Transport, "tcp")
		c.Scheme = cmp.Or(c.Scheme, "hmac-sha256")
		err = c.check()
	}
	if err != nil {
		return c, fmt.Errorf("connection file %s: %w", path, err)
	}
	return c, nil
}

func (c Connection) check() error {
	switch {
	case c.Transport != "tcp" && c.Transport != "ipc":
		return fmt.Errorf("got transport %q, want tcp or ipc", c.Transport)
	case c.IP == "":
		return errors.New("ip is missing")
	case min(c.Shell, c.Control, c.IOPub, c.Stdin, c.Heartbeat) <= 0:
		return errors.New("want shell_port, control_port, iopub_port, stdin_port and hb_port")
	case hashes[c.Scheme] == nil:
		return fmt.Errorf("got signature_scheme %q, want hmac-sha256", c.Scheme)
	case c.CurveKey != "":
		return errors.New("it asks for CurveZMQ encryption, which this kernel does not have")
	}
	return nil
}

// Address is where the given port is, in the terms of package net.
func (c Connection) Address(port int) (network, address string) {
	switch {
	case c.Transport == "ipc":
		return "unix", c.IP + "-" + strconv.Itoa(port)
	case c.IP == "*":
		return "tcp", ":" + strconv.Itoa(port)
	}
	return "tcp", net.JoinHostPort(c.IP, strconv.Itoa(port))
}

func (c Connection) listen(port int) (net.Listener, error) {
	network, address := c.Address(port)
	if network == "unix" {
		// A kernel that was killed leaves its socket file behind.
		if info, err := os.Lstat(address); err == nil && info.Mode().Type() == fs.ModeSocket {
			os.Remove(address)
		}
	}
	return net.Listen(network, address)
}
