// Package exchange has the types that the engine, display and the kernel pass to one
// another through private fields and methods. None of them is part of the API.
package exchange
