"""Units, containers, errors and the one way into the core. It knows no gas."""

from ._atomic import StrPath, atomic_open
from ._config import apply_environment, get_include, get_library, set_num_threads, show_config
from ._containers import (
    STATE,
    Array,
    Call,
    Field,
    aligned_arrays,
    apply,
    as_array,
    finite_number,
    plain_array,
    positive_number,
)
from ._errors import (
    ON_RANGE,
    DataWarning,
    FlowWarning,
    OnRange,
    PhaseWarning,
    RangeWarning,
    broken_rule,
    choose,
    listed,
    optional,
    report_range,
    unknown,
    warn,
)
from ._evaluator import Evaluator, Rule
from ._immutable import Immutable
from ._multiples import multiple
from ._noting import noting_warnings
from ._points import LAB_FIELDS, measured_points
from ._progress import showing_progress, tracked
from ._public import publish
from ._table import format_table
from ._unit_names import PSI, RANKINE, UNITS, Unit, find_unit, is_gauge, match_unit
from ._units import (
    STANDARD,
    SYSTEM_NAMES,
    Units,
    as_units,
    convert,
    core_scales,
    from_si,
    system_of,
    to_si,
    unit_of,
)

__all__ = [
    "LAB_FIELDS",
    "ON_RANGE",
    "PSI",
    "RANKINE",
    "STANDARD",
    "STATE",
    "SYSTEM_NAMES",
    "UNITS",
    "Array",
    "Call",
    "DataWarning",
    "Evaluator",
    "Field",
    "FlowWarning",
    "Immutable",
    "OnRange",
    "PhaseWarning",
    "RangeWarning",
    "Rule",
    "StrPath",
    "Unit",
    "Units",
    "aligned_arrays",
    "apply",
    "apply_environment",
    "as_array",
    "as_units",
    "atomic_open",
    "broken_rule",
    "choose",
    "convert",
    "core_scales",
    "find_unit",
    "finite_number",
    "format_table",
    "from_si",
    "get_include",
    "get_library",
    "is_gauge",
    "listed",
    "match_unit",
    "measured_points",
    "multiple",
    "noting_warnings",
    "optional",
    "plain_array",
    "positive_number",
    "publish",
    "report_range",
    "set_num_threads",
    "show_config",
    "showing_progress",
    "system_of",
    "to_si",
    "tracked",
    "unit_of",
    "unknown",
    "warn",
]
