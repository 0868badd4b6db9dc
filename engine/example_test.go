package engine_test

import (
	"context"
	"fmt"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// expression parses text that is known to be right.
func expression(text string) engine.Expression {
	x, err := engine.ParseExpression(context.Background(), engine.NewSource("", text), term.SRL)
	if err != nil {
		panic(err)
	}
	return x
}

func infix(t *term.Term) string {
	text, _, _ := term.Style{Infix: true}.Text(context.Background(), t)
	return text
}

func ExampleEngine_Derive() {
	d, err := engine.New().Derive(context.Background(), expression("x*sin(x)"), engine.DeriveOptions{})
	if err != nil {
		panic(err)
	}
	for _, line := range d.Solutions[0].Lines {
		fmt.Printf("%s [%s]\n", infix(line.Term), line.Rule)
	}
	// Output:
	// diff(x, x*sin(x)) []
	// diff(x, x)*sin(x) + x*diff(x, sin(x)) [product rule]
	// 1*sin(x) + x*diff(x, sin(x)) [power rule]
	// sin(x) + x*cos(x) [derivative of sin]
}

func ExampleEngine_Exact() {
	r, err := engine.New().Exact(context.Background(), expression("sin(pi/4)"))
	if err != nil {
		panic(err)
	}
	fmt.Println(infix(r.Term))
	// Output: sqrt(2)/2
}

func ExampleEngine_Rearrange() {
	r, err := engine.New().Rearrange(context.Background(), expression("x**2 - 1"), engine.Factored)
	if err != nil {
		panic(err)
	}
	fmt.Println(infix(r.Term))
	// Output: (x - 1)*(x + 1)
}

func ExampleEngine_CompareValues() {
	question := expression("diff(x, sin(x)**2)")
	for _, answer := range []string{"sin(2*x)", "2*sin(x)", "diff(x, sin(x)**2)"} {
		v, err := engine.New().CompareValues(context.Background(), question, expression(answer))
		if err != nil {
			panic(err)
		}
		fmt.Println(v.Answer, v.IsUnworked)
	}
	// Output:
	// equal false
	// different false
	// equal true
}

func ExamplePartial_Confirms() {
	check, err := engine.New().Check(context.Background(), expression("(λx.x**3)(2)"), engine.CheckOptions{})
	if err != nil {
		panic(err)
	}
	fmt.Println(check.Partials[0].Confirms(12), check.Partials[0].Confirms(8))
	// Output: true false
}

func ExampleEngine_CheckElsa() {
	ctx := context.Background()
	file, err := engine.ParseElsa(ctx, engine.NewSource("homework.lc", `
let id = \x -> x

eval right :
  id apple
  =d> (\x -> x) apple
  =b> apple

eval wrong :
  id apple
  =b> apple
`))
	if err != nil {
		panic(err)
	}
	for _, name := range file.Derivations {
		_, err := engine.New().CheckElsa(ctx, file, name)
		fmt.Println(name, err == nil)
	}
	// Output:
	// right true
	// wrong false
}

func ExampleEngine_DefineData() {
	e := engine.New()
	e.DefineData("marks", engine.Data{Name: "M", Shape: []int{2, 2}, Floats: []float64{1, 2, 3, 4}, Exact: true})
	r, err := e.Evaluate(context.Background(), expression("M @ [1, 1]"))
	if err != nil {
		panic(err)
	}
	fmt.Println(r)
	// Output: [3, 7]
}
