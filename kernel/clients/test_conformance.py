"""Jupyter's own conformance suite. SRL has no pager, and no way to clear a cell's output."""

import jupyter_kernel_test
from jupyter_client.manager import start_new_kernel

from notebooks import HANG


class AtAnySpeed:
    """The suite waits only 0.1 s for some messages, and takes a progress line for a wrong output."""

    @classmethod
    def setUpClass(cls):
        cls.km, cls.kc = start_new_kernel(kernel_name=cls.kernel_name, startup_timeout=HANG)
        for channel in cls.kc.shell_channel, cls.kc.iopub_channel:
            channel.get_msg = lambda timeout=None, get=channel.get_msg: get(timeout=HANG)

    def flush_channels(self):
        """The kernel answers in order, so nothing is left after the answers to a new request."""
        request = self.kc.kernel_info()
        while self.kc.get_shell_msg()["parent_header"]["msg_id"] != request:
            pass
        while True:
            message = self.kc.get_iopub_msg()
            if message["parent_header"].get("msg_id") == request and message["content"]["execution_state"] == "idle":
                return

    def execute_helper(self, *args, **kwargs):
        reply, outputs = super().execute_helper(*args, **kwargs)
        shown = []
        for message in outputs:
            shown = [] if message["msg_type"] == "clear_output" else [*shown, message]
        return reply, shown


class TestKernel(AtAnySpeed, jupyter_kernel_test.KernelTests):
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
    invalid_code_samples = ["2 x", "1 + )"]
    code_generate_error = "1/0"
    code_execute_result = [
        {"code": "6*7", "result": "42"},
        {"code": "(difff)λx.((*)x)x", "result": "[λx.((+)x)x]"},
        {"code": "x/2", "mime": "text/latex"},
    ]
    code_display_data = [{"code": "%plot sin\n1", "mime": "image/png"}]
    code_history_pattern = "6?7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "difff"


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "srl"
    support_iopub_welcome = True
