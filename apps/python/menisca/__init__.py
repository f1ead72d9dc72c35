"""Two-phase flow with soluble surfactant, moving contact lines and adsorption on solids."""

from menisca.cases import example, load
from menisca.engine import module_of
from menisca.errors import DivergenceError, Error, FileError, InputError, ModelWarning, TimeLimit
from menisca.options import Options
from menisca.plotting import movie, plot
from menisca.result import Result
from menisca.running import run
from menisca.simulation import Simulation
from menisca.studies import study

__version__: str = module_of(single=False).version()

__all__ = [
    "DivergenceError",
    "Error",
    "FileError",
    "InputError",
    "ModelWarning",
    "Options",
    "Result",
    "Simulation",
    "TimeLimit",
    "example",
    "load",
    "movie",
    "plot",
    "run",
    "study",
]
