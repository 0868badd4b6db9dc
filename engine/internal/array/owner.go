package array

// An Owner takes arrays over from their workspace, so that they outlast it. The zero Owner has none.
type Owner struct{ buffers map[*buffer]bool }

// Take makes the items of a good for ever. It returns the bytes that the owner holds for them and did not before.
func (o *Owner) Take(a *Array) (bytes int64) {
	a.Private = false
	if a.buffer == nil || o.buffers[a.buffer] {
		return 0
	}
	if o.buffers == nil {
		o.buffers = map[*buffer]bool{}
	}
	o.buffers[a.buffer], a.buffer.taken = true, true
	return bytesPerFloat * int64(len(a.buffer.floats))
}
