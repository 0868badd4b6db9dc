package srldot

import "context"

// Prepare does nothing in a browser, which has a Graphviz of its own.
func Prepare(context.Context) {}
