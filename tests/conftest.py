import os
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).resolve().parent.parent
SHARED = Path(os.environ.get("DIA_SHARED", ROOT.parent / "shared"))

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


def shared_folder(name):
    if not (SHARED / name).is_dir():
        pytest.skip(f"needs the {name} folder, beside the checkout or under DIA_SHARED")
    return SHARED / name


@pytest.fixture(scope="session")
def corpus():
    return shared_folder("corpus")


@pytest.fixture(scope="session")
def schemas():
    return shared_folder("schemas")


@pytest.fixture(scope="session")
def samples():
    return ROOT / "samples"
