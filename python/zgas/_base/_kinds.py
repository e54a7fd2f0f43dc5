"""Tells other libraries' containers apart, without importing those libraries."""

import sys
from typing import Any

# A module, and the names of its classes.
Kind = tuple[str, tuple[str, ...]]

XARRAY: Kind = ("xarray", ("DataArray",))
XARRAY_ANY: Kind = ("xarray", ("DataArray", "Variable"))
PANDAS: Kind = ("pandas", ("Series", "DataFrame"))
PANDAS_ANY: Kind = ("pandas", ("Series", "DataFrame", "Index"))
DASK_ARRAY: Kind = ("dask.array", ("Array",))
DASK_FRAME: Kind = ("dask.dataframe", ("Series", "DataFrame"))
QUANTITY: Kind = ("pint", ("Quantity",))
PINT_UNIT: Kind = ("pint", ("Unit",))
PINT_DTYPE: Kind = ("pint_pandas", ("PintType",))
MASKED: Kind = ("numpy.ma", ("MaskedArray",))


def is_a(value: Any, kind: Kind) -> bool:
    # A library that was never imported cannot have made the value.
    library = sys.modules.get(kind[0])
    return library is not None and any(
        isinstance(value, getattr(library, name, ())) for name in kind[1]
    )
