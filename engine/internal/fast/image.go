package fast

import (
	"slices"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/kept"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// An image is kept values, as a small heap that belongs to no machine. This file
// loads one, and image_copy.go makes one.
type image struct {
	// In these words an address counts from the start of cells, and an index is one in the tables below.
	values, cells []Value

	codes   []keptCode
	symbols []keptSymbol
	large   []num.Number
	arrays  []array.Array

	outsideBytes    int64 // of the large numbers and the arrays
	hasThunks       bool
	afterDerivative bool // see settlesTests
}

// The cells of an image use two kinds that a live heap does not. Both have an index in image.codes.
const (
	kindCode      = kindMark  // the code of a thunk or a closure
	kindReference = kindMoved // a definition that was not evaluated, by its first code
)

type keptCode struct {
	origin
	borrows bool
}

type keptSymbol struct {
	atom *term.Atom
	// isFree is set for a symbol of the program, which goes by its name. The others are the variables of λs.
	isFree bool
}

func (im *image) Bytes() int64 {
	const perCode, perSymbol = 112, 80
	return im.outsideBytes + int64(8*(len(im.values)+len(im.cells))+perCode*len(im.codes)+perSymbol*len(im.symbols))
}

func (im *image) IsFinal() bool { return !im.hasThunks }

func (im *image) HasSymbols() bool { return len(im.symbols) > 0 }

// Repeats need not look at the tables: where a thunk has been evaluated, a word has another kind.
func (im *image) Repeats(loaded kept.Content) bool {
	old := loaded.(*image)
	return slices.Equal(im.values, old.values) && slices.Equal(im.cells, old.cells)
}

// keptValues is a machine's dealings with the store.
type keptValues struct {
	session *kept.Session
	offers  map[*link.Def]offer
	// loaded has the index in globals of the first value of each image that has been tried, or notLoaded.
	loaded map[*kept.Image]int

	// An image may also hold values of definitions that this program does not use. They are
	// carried along, and never run. These stand for what only they refer to.
	absent        map[int]origin // by code
	absentValues  []int          // the globals that stand for unevaluated definitions
	absentSymbols map[*term.Atom]bool

	// memos has the index in globals of each cell whose memo was set aside. That memo comes next.
	memos []int
}

// An offer is a definition's kept value, and the code in its thunk that loads it.
type offer struct {
	from *kept.Image
	load *code
}

const notLoaded = -1

// UseKept makes the machine load values from the session, which may be nil. It must not have compiled a term yet.
func (m *Machine) UseKept(session *kept.Session) {
	m.kept = keptValues{session: session}
	if session != nil {
		session.Begin("fast")
		m.kept.offers, m.kept.loaded = map[*link.Def]offer{}, map[*kept.Image]int{}
		m.kept.absent, m.kept.absentSymbols = map[int]origin{}, map[*term.Atom]bool{}
	}
}

// offerKeptValue makes the definition d, to which the code c refers, load its value when that is needed.
func (m *Machine) offerKeptValue(d *link.Def, c *code) {
	if m.kept.session == nil || !d.IsValue() {
		return
	}
	from, index := m.kept.session.Find(d)
	if from == nil {
		return
	}
	defer m.within(nil)()
	load := m.emit(code{op: opNative, native: func(m *Machine, _ int) Value {
		first := m.loadOnce(from)
		if first == notLoaded {
			return m.pair(kindThunk, c.a.self, none)
		}
		return m.globals[first+index]
	}})
	m.kept.offers[d] = offer{from, load}
	m.setField(m.globals[c.index], 0, load.self)
}

// settlesTests reports whether a comparison must settle its operands, which is so once a derivative
// has begun. That can change the form of a formula. An image cannot tell which of its parts took a
// derivative, so the session learns that the result is in doubt, and no formula is kept.
func (m *Machine) settlesTests() bool {
	if m.kept.session != nil {
		m.kept.session.InDoubt = true
	}
	return m.derivatives > 0
}

// loadOnce returns the index in globals of the image's first value, or notLoaded. It never collects.
func (m *Machine) loadOnce(from *kept.Image) int {
	if _, tried := m.kept.loaded[from]; !tried {
		m.kept.loaded[from] = notLoaded
		m.kept.session.Use(from)
		m.kept.loaded[from] = m.loadImage(from.Content.(*image))
	}
	return m.kept.loaded[from]
}

func (m *Machine) loadImage(im *image) (first int) {
	l := loader{Machine: m, references: map[int]Value{}}
	for _, each := range im.codes {
		c := m.codeAt(each.origin)
		if c == nil {
			return notLoaded
		}
		c.borrows = c.borrows || each.borrows
		l.codeTable = append(l.codeTable, c)
	}
	for _, symbol := range im.symbols {
		l.symbolTable = append(l.symbolTable, m.symbolFor(symbol))
	}
	for _, n := range im.large {
		l.largeTable = append(l.largeTable, m.NumberValue(n))
	}
	for _, a := range im.arrays {
		l.arrayTable = append(l.arrayTable, m.ArrayValue(a))
	}
	if im.afterDerivative {
		m.derivatives++
	}
	l.base = m.allocate(len(im.cells))
	for i, word := range im.cells {
		if word < floatOffset {
			word = l.translate(word) // This may move the heap to a larger space.
		}
		m.words[l.base+i] = word
	}
	// All of it is alive, so a collection would free nothing.
	m.collectAt = max(m.collectAt, min(m.collectAt+len(im.cells), len(m.words)-headroom))
	values := make([]Value, len(im.values))
	for i, v := range im.values {
		values[i] = l.translate(v)
	}
	m.globals = append(m.globals, values...)
	return len(m.globals) - len(values)
}

// codeAt returns the machine's code of that origin. It returns nil if the unit has not compiled as it did before.
func (m *Machine) codeAt(o origin) *code {
	u := m.compiledUnit(o.unitName)
	switch {
	case u == nil && o.definition != link.Fingerprint{}:
		c := m.emit(code{})
		m.kept.absent[c.self.index()] = o
		return c
	case u == nil || len(u.codes) != o.of:
		return nil
	}
	return u.codes[o.ordinal]
}

func (m *Machine) symbolFor(symbol keptSymbol) Value {
	x := symbol.atom
	if !symbol.isFree {
		return m.NewSymbol(x)
	}
	switch {
	case !m.program.HasSymbol(x.Name):
		m.kept.absentSymbols[x] = true
	case !library.IsConstant(x):
		x = m.program.Symbol(x.Name)
	}
	if m.constants[x] == none {
		m.constants[x] = m.NewSymbol(x)
	}
	return m.constants[x]
}

// A loader turns the words of an image into those of a machine.
type loader struct {
	*Machine
	base                                int // the address of the image's first cell
	codeTable                           []*code
	symbolTable, largeTable, arrayTable []Value
	references                          map[int]Value // by index in codeTable
}

func (l *loader) translate(word Value) Value {
	switch k, index := word.kind(), word.index(); {
	case isCell(k):
		return tagged(k, l.base+index)
	case k == kindCode:
		return l.codeTable[index].self
	case k == kindFunction:
		return tagged(kindFunction, l.codeTable[index].self.index())
	case k == kindSymbol:
		return l.symbolTable[index]
	case k == kindLarge:
		return l.largeTable[index]
	case k == kindArray:
		return l.arrayTable[index]
	case k == kindReference:
		if l.references[index] == none {
			l.references[index] = l.definitionAt(l.codeTable[index])
		}
		return l.references[index]
	}
	return word
}

// definitionAt returns the value of the definition whose first code is c.
func (m *Machine) definitionAt(c *code) Value {
	if u := m.unitOf[c.self.index()]; u != nil {
		reference := u.codes[1] // as forward emits them
		return m.globals[reference.index]
	}
	m.kept.absentValues = append(m.kept.absentValues, len(m.globals))
	m.globals = append(m.globals, m.pair(kindThunk, c.self, none))
	return m.globals[len(m.globals)-1]
}

func isCell(k kind) bool { return int(k) < len(cellSize) && cellSize[k] > 0 }
