package engine

// KeptBytes lets the tests see the memory that kept values take.
func (e *Engine) KeptBytes() int64 { return e.kept.Bytes() }
