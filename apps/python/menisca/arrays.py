"""Turns the arrays in a case into the files that the solver reads.

A file is named after its content, so it replaces no other, and `case.toml` gives the run again.
"""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from menisca.engine import module_of
from menisca.errors import InputError

FIELDS = ("phi", "psi", "ux", "uy", "uz")


def _on_grid(name: str, values: ArrayLike) -> NDArray[Any]:
    array = np.asarray(values)
    if hasattr(values, "dims") and set(values.dims) <= set("xyz"):  # an xarray knows its axes
        array = array.transpose([values.dims.index(axis) for axis in "zyx" if axis in values.dims])
    if array.ndim not in (2, 3) or array.size == 0 or array.dtype.kind not in "biuf":
        raise InputError(
            f"{name} must be an array of numbers with the axes (y, x) or (z, y, x), "
            f"but has the shape {array.shape} and the type {array.dtype}"
        )
    if np.any(getattr(values, "mask", False)) or not np.isfinite(array).all():
        raise InputError(f"{name} has values that are missing or not finite")
    return array


def is_array_file(path: Path) -> bool:
    return re.fullmatch(r"(initial|solid)-[0-9a-f]{12}\.(nc|raw)", path.name) is not None


def _store(content: bytes, folder: Path, stem: str, suffix: str) -> str:
    path = folder / f"{stem}-{hashlib.sha256(content).hexdigest()[:12]}{suffix}"
    if not path.exists() or path.stat().st_size != len(content):
        folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return str(path.absolute())


def with_state_file(initial: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """The section [initial], with a file in place of its arrays."""
    keys = {key: value for key, value in initial.items() if key not in FIELDS}
    arrays = {name: _on_grid(name, initial[name]) for name in FIELDS if name in initial}
    if not arrays:
        return keys
    if "file" in keys:
        raise InputError("the first state is given both as a file and as arrays; keep one")
    shapes = {name: array.shape for name, array in arrays.items()}
    if len(set(shapes.values())) > 1:
        raise InputError(f"the arrays of the first state differ in shape: {shapes}")

    import netCDF4

    file = netCDF4.Dataset("first state", "w", memory=1, format="NETCDF3_64BIT_DATA")
    for name, array in arrays.items():
        axes = ("z", "y", "x")[-array.ndim :]
        for axis, length in zip(axes, array.shape, strict=True):
            if axis not in file.dimensions:
                file.createDimension(axis, length)
        is_mask = name == "phi" and array.dtype == bool
        file.createVariable(name, "f8", axes)[:] = np.where(array, 1, -1) if is_mask else array
    return {**keys, "file": _store(bytes(file.close()), folder, "initial", ".nc")}


def with_image_file(zone: Mapping[str, Any], box: Any, folder: Path) -> dict[str, Any]:
    """A solid or a patch, with an image in place of its array. That fills a `box` of its shape,
    unless `voxel_size` is stated."""
    keys = {key: value for key, value in zone.items() if key != "array"}
    if "array" not in zone:
        return keys
    array = _on_grid("a solid's array", zone["array"])
    if not np.isin(array, (0, 1)).all():
        raise InputError("a solid's array must be true or 1 in the solid, and else false or 0")
    counts = list(array.shape[::-1])
    if "voxel_size" not in keys:
        keys["voxel_size"] = _voxel_size(counts, box)
    file = _store(array.astype(np.uint8).tobytes(), folder, "solid", ".raw")
    return {**keys, "shape": "image", "file": file, "voxels": counts, "pore_value": 0}


def _voxel_size(counts: list[int], box: Any) -> float:
    if not isinstance(box, list | tuple | np.ndarray):
        raise InputError("[domain] needs 'size'")
    in_metres = module_of(single=False).in_metres
    lengths = [in_metres(each) if isinstance(each, str) else float(each) for each in box]
    sizes = [length / count for length, count in zip(lengths, counts, strict=False)]
    if not np.allclose(sizes, sizes[0], rtol=1e-6, atol=0):
        raise InputError(
            f"a solid's array has {counts} voxels along x, y and z, which do not fill the size "
            f"{lengths}; its axes must be (y, x) or (z, y, x), or else state voxel_size"
        )
    return float(sizes[0])
