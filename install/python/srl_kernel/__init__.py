"""The launcher that the wheel's kernelspec runs."""
