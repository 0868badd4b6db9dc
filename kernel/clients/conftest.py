import nbformat
import pytest

from notebooks import install_kernel


@pytest.fixture(scope="session", autouse=True)
def jupyter_with_srl(tmp_path_factory):
    install_kernel(tmp_path_factory.mktemp("jupyter"))


@pytest.fixture(scope="session")
def write_notebook():
    def write(path, *cells):
        spec = {"name": "srl", "display_name": "SRL", "language": "srl"}
        cells = [nbformat.v4.new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": spec}), path)
        return path

    return write
