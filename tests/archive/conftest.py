import pytest
from small_archive import write_archive


@pytest.fixture
def out(in_empty_folder):
    return write_archive(".")
