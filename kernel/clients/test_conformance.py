"""Jupyter's own conformance suite. SRL has no pager, and no way to clear a cell's output."""

import jupyter_kernel_test


class TestKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "srl"
    language_name = "srl"
    file_extension = ".srl"
    code_hello_world = "%echo hello, world"
    code_stderr = "sinn(x)"
    completion_samples = [
        {"text": "jacob", "matches": ["jacobian"]},
        {"text": "%tra", "matches": ["%trace"]},
        {"text": r"\lambda", "matches": ["λ"]},
    ]
    complete_code_samples = ["1 + 2", "f(x) = x*x", "(difff)*"]
    incomplete_code_samples = ["[1, 2", "f(x) =", "if a then b"]
    invalid_code_samples = ["2x", "1 + )"]
    code_generate_error = "1/0"
    code_execute_result = [
        {"code": "6*7", "result": "42"},
        {"code": "(difff)λx.((*)x)x", "result": "[λx.((+)x)x]"},
        {"code": "x/2", "mime": "text/latex"},
    ]
    # The suite takes a progress line for a wrong output, and a user's first %graph can be slow enough to show one.
    code_display_data = [{"code": "%plot sin\n1", "mime": "image/png"}]
    code_history_pattern = "6?7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "difff"


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "srl"
    support_iopub_welcome = True
