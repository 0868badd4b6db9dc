"""Runs the machines beside their peers, checks that the answers agree, and prints a Markdown table.

Name benchmarks to run only those: python bench/run.py symbolic recursion
"""

import sys

import arrays
import derivatives
import harness
import normal_forms
import tidy

BENCHMARKS = [
    normal_forms.fast_machine,
    derivatives.recursion,
    derivatives.symbolic,
    derivatives.reverse_mode,
    derivatives.first_gradient,
    arrays.gradients,
    arrays.micrograd,
    arrays.scaling,
    normal_forms.graph_reducer,
    tidy.tidy_answers,  # It comes last, since it ends with tables of its own.
]

if __name__ == "__main__":
    harness.build()
    harness.header()
    for benchmark in BENCHMARKS:
        if not sys.argv[1:] or benchmark.__name__ in sys.argv:
            benchmark()
