"""Tables as people keep them. In the tests, a | stands for the end of a line."""

import pytest
from table_kinds import POINTS

from zgas import files


@pytest.fixture
def read(write):
    def table(text, wanted=POINTS, units="metric", **options):
        return files.read_table(write(text.replace("|", "\n")), *wanted, units, **options)

    return table
