package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	_ "example.com/srl/internal/timeout/timeouttest"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"srl": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", RequireExplicitExec: true})
}
