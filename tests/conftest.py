import gc
import os
import shutil

import pytest
from walls import sample

pytest.register_assert_rewrite("soundness", "calculator")


def pytest_collection_finish():
    """As the command does: collecting among the imported modules is a large part of the time."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def four_lines():
    return sample("four-lines")


@pytest.fixture(scope="session")
def program():
    """Finds a program, skipping the test without it. In CI a missing program is a failure."""

    def find(name):
        path = shutil.which(name)
        if path is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
        return path

    return find
