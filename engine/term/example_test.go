package term_test

import (
	"context"
	"fmt"

	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

func ExampleStyle() {
	sum := term.NewApply(term.NewBuiltin("+"), term.NewVar(&term.Atom{Name: "x"}), term.NewNumber(num.Int(1)))
	for _, style := range []term.Style{{}, {Infix: true}} {
		text, _, _ := style.Text(context.Background(), sum)
		fmt.Println(text)
	}
	// Output:
	// ((+)x)1
	// x + 1
}
