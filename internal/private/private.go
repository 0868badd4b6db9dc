// Package private gives an exported struct fields and methods that only this module can use.
//
// The struct embeds Fields or Methods through an unexported alias. Neither has an exported member,
// so nothing joins the API, and only Of and MethodsOf can open them. Staticcheck cannot see
// such a use, so each embedded field needs a directive that says so.
package private

// Fields holds the private fields of a struct, which are those of T:
//
//	type Cost struct {
//		Inputs int
//		costFields
//	}
//
//	type costFields = private.Fields[struct{ ByShapes bool }]
//
// They are zero at first, and are copied with the struct.
type Fields[T any] struct{ all T }

func (f *Fields[T]) fields() *T { return &f.all }

// Of returns the private fields of a struct, as in private.Of(&cost).ByShapes.
func Of[T any](owner interface{ fields() *T }) *T { return owner.fields() }

// Methods marks a struct whose private methods are those of V:
//
//	type Step struct{ stepMethods }
//
//	type stepMethods = private.Methods[privateStep]
//
//	type privateStep struct{ Owner Step }
//
//	func (p privateStep) Gist() string
type Methods[V any] struct{}

// methods is never called. It lets the compiler infer V from the owner.
func (Methods[V]) methods(V) {}

// MethodsOf returns the private methods of a struct, as in private.MethodsOf(step).Gist().
func MethodsOf[V ~struct{ Owner S }, S interface{ methods(V) }](owner S) V { return V{Owner: owner} }
