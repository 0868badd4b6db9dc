"""Runs the machines beside their peers, checks that the answers agree, and prints Markdown tables.

Name benchmarks to run only those: python bench/run.py symbolic recursion
"""

import sys

import arrays
import derivatives
import harness
import normal_forms
import tidy

# The benchmarks of each table in docs/performance.md, in the order of its rows.
TABLES = [
    [
        normal_forms.fast_machine,
        derivatives.recursion,
        derivatives.symbolic,
        derivatives.reverse_mode,
        derivatives.first_gradient,
        normal_forms.graph_reducer,
    ],
    [arrays.gradients, arrays.micrograd, arrays.scaling],
    [tidy.tidy_answers],
]

if __name__ == "__main__":
    harness.build()
    names = sys.argv[1:]
    for table in TABLES:
        chosen = [benchmark for benchmark in table if not names or benchmark.__name__ in names]
        if chosen:
            harness.header()
        for benchmark in chosen:
            benchmark()
