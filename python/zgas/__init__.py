"""The natural-gas Z-factor, PVT properties, bottom-hole pressure and gas in place."""

from . import _config, _core, storage
from ._composition import PlusFraction
from ._config import get_include, get_library, set_num_threads, show_config
from ._errors import DataWarning, FlowWarning, RangeWarning
from ._gas import Gas, Properties, load
from ._gerg import Envelope
from ._methods import Method, methods
from ._reservoir import Reservoir, ReservoirFit
from ._units import Units
from ._well import Profile, Well
from ._z_factor import z_factor

__version__ = _core.version

_config.apply_environment()
