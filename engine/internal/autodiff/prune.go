package autodiff

// Prune drops every entry but the inputs, the entries in use and what those
// depend on, so that a long search does not fill the memory with work that it
// has only tested. It changes each index in use to the entry's new one. No
// sweep may be under way.
func (t *Tape[V]) Prune(inUse []Index) {
	reached := t.reachedFrom(inUse)
	moved := make([]Index, len(t.Entries))
	// Each slice is written behind the place where it is read.
	entries, operands, tangents := t.Entries[:0], t.operands[:0], t.Tangents[:0]
	start := int32(0)
	for i, entry := range t.Entries {
		own := t.operands[start:entry.end]
		start = entry.end
		if !reached[i] && entry.Operation != Input {
			continue
		}
		for _, operand := range own {
			operands = append(operands, moved[operand])
		}
		entry.end = int32(len(operands))
		moved[i] = Index(len(entries))
		entries = append(entries, entry)
		if i < len(t.Tangents) {
			tangents = append(tangents, t.Tangents[i])
		}
	}
	t.Entries, t.operands, t.Tangents = entries, operands, tangents
	for j, i := range inUse {
		inUse[j] = moved[i]
	}
}
