package link

import (
	"cmp"
	"encoding/binary"
	"hash/maphash"
	"iter"
	"math"
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A Fingerprint tells a linked definition from all others, in any program. Two that have the
// same one are the same term but for its places, and so are all the definitions that they use.
type Fingerprint struct {
	Name string
	// Rank is higher than that of each definition that it uses, unless that uses it too.
	Rank int

	cuts   string
	digest uint64
}

// IsValue reports whether d is a definition of the user's that has no parameters.
func (d *Def) IsValue() bool { return !d.Library && d.Body.Kind != term.Lambda }

// HasValues reports whether the program uses a definition that IsValue.
func (p *Program) HasValues() bool {
	for _, d := range p.linked {
		if d.IsValue() {
			return true
		}
	}
	return false
}

// Equations yields the name of each definition that the program uses, with the names that it mentions.
func (p *Program) Equations() iter.Seq2[string, map[string]bool] {
	return func(yield func(string, map[string]bool) bool) {
		for _, e := range p.equations {
			if !yield(e.Name, e.mentions) {
				return
			}
		}
	}
}

// Fingerprints returns the fingerprint of each of the user's definitions in the program.
func (p *Program) Fingerprints() map[*Def]Fingerprint {
	f := &fingerprinter{Program: p, cuts: map[*Def]string{}, found: make(map[*Def]Fingerprint, len(p.linked))}
	f.find = meter.Recursive(p.meter, f.fingerprint)
	for v, d := range p.linked {
		if v.cuts != "" {
			f.cuts[d] = v.cuts
		}
	}
	for _, d := range p.linked {
		f.find(d)
	}
	return f.found
}

type fingerprinter struct {
	*Program
	cuts  map[*Def]string
	found map[*Def]Fingerprint
	find  func(*Def) Fingerprint
}

var seed = maphash.MakeSeed()

// fingerprint digests d together with the definitions of its component that it reaches.
func (f *fingerprinter) fingerprint(d *Def) Fingerprint {
	if known, ok := f.found[d]; ok {
		return known
	}
	// The digests of the members are added up, so their order does not matter.
	members, rank, digest := []*Def{d}, 0, uint64(0)
	isMember := map[*Def]bool{d: true}
	for i := 0; i < len(members); i++ {
		digest += f.digest(members[i], func(used *Def) uint64 {
			if used.equation.component != d.equation.component {
				outer := f.find(used)
				rank = max(rank, outer.Rank+1)
				return outer.digest
			}
			if !isMember[used] {
				isMember[used], members = true, append(members, used)
			}
			return 0
		})
	}
	// Without cuts, each member reaches all the others, and would come to the same sum.
	if slices.ContainsFunc(members, func(member *Def) bool { return f.cuts[member] != "" }) {
		members = members[:1]
	}
	for _, member := range members {
		f.found[member] = Fingerprint{Name: member.Atom.Name, Rank: rank, cuts: f.cuts[member], digest: digest}
	}
	return f.found[d]
}

// digest hashes the name and the body of d. It asks digestOf about each definition of the user's in there.
func (f *fingerprinter) digest(d *Def, digestOf func(*Def) uint64) uint64 {
	var h hasher
	h.SetSeed(seed)
	h.text(d.Atom.Name)
	h.text(f.cuts[d])
	if d.Packed != nil { // The engine forgets all that depends on data when that goes, so its address will do.
		maphash.WriteComparable(&h.Hash, d.Packed)
	}
	binders := map[*term.Atom]int{}
	for pending := []*term.Term{d.Body}; len(pending) > 0; f.meter.Check() {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		h.WriteByte(byte(t.Kind))
		switch t.Kind {
		case term.Apply, term.Cons:
			pending = append(pending, t.Right, t.Left)
		case term.Lambda:
			binders[t.Atom] = cmp.Or(binders[t.Atom], len(binders)+1)
			pending = append(pending, t.Left)
			fallthrough
		case term.Var, term.Builtin:
			h.text(t.Atom.Name)
			h.word(uint64(binders[t.Atom]))
			maphash.WriteComparable(&h.Hash, library.IsConstant(t.Atom))
		case term.Number:
			h.number(t.Atom.Value)
		case term.Defined:
			h.text(t.Atom.Name)
			if used := f.Def(t); !used.Library {
				h.text(f.cuts[used])
				h.word(digestOf(used))
			}
		}
	}
	return h.Sum64()
}

type hasher struct{ maphash.Hash }

func (h *hasher) word(w uint64) {
	var room [binary.MaxVarintLen64]byte
	h.Write(binary.AppendUvarint(room[:0], w))
}

func (h *hasher) text(s string) {
	h.word(uint64(len(s)))
	h.WriteString(s)
}

func (h *hasher) number(n num.Number) {
	i, isSmall := n.Int64()
	switch {
	case isSmall:
		h.text("int")
		h.word(uint64(i))
	case n.IsExact():
		h.text("ratio")
		h.text(n.Rat().Num().Text(16))
		h.text(n.Rat().Denom().Text(16))
	default:
		h.text("float")
		h.word(math.Float64bits(n.Float64()))
	}
}
