"""Writes MAT files without matio: versions 4 to 7 with SciPy, 7.3 with h5py, and objects byte by byte."""

import io
import struct
import zlib

import h5py
import numpy as np
import scipy.io

CLASSES = {"float64": "double", "float32": "single", "bool": "logical"}


def header(version):
    return (
        f"MATLAB {'7.3' if version == 2 else '5.0'} MAT-file".encode().ljust(124)
        + bytes([0, version])
        + b"IM"
    )


def for_scipy(value):
    """A dict is a structure, and a list of dicts an array of them."""
    if isinstance(value, dict):
        return {name: for_scipy(member) for name, member in value.items()}
    if not isinstance(value, list):
        return value
    array = np.empty((1, len(value)), [(name, object) for name in value[0]])
    for index, element in enumerate(value):
        array[0, index] = tuple(for_scipy(member) for member in element.values())
    return array


def put_field_names(node, fields):
    """Lists of letters without terminators, which h5py writes only by its low-level calls."""
    kind = h5py.h5t.vlen_create(h5py.h5t.C_S1)
    letters = [np.frombuffer(field.encode(), "u1") for field in fields]
    attribute = h5py.h5a.create(node.id, b"MATLAB_fields", kind, h5py.h5s.create_simple((len(fields),)))
    attribute.write(np.array([(len(name), name.ctypes.data) for name in letters], "uintp,uintp"), kind)


def put_hdf5(group, name, value):
    if isinstance(value, dict | list):
        node, kind = group.create_group(name), "struct"
        fields = list(value if isinstance(value, dict) else value[0])
        put_field_names(node, fields)
        for field in fields:
            if isinstance(value, dict):
                put_hdf5(node, field, value[field])
            else:
                store = group.file.require_group("#refs#")
                parts = [[put_hdf5(store, str(len(store)), element[field]).ref] for element in value]
                node.create_dataset(field, data=parts, dtype=h5py.ref_dtype)
    else:
        is_text = isinstance(value, str)
        array = np.array([[ord(c) for c in value]], "u2") if is_text else np.asarray(value)
        array = array.reshape(-1, 1) if array.ndim < 2 else array
        kind = "char" if is_text else CLASSES.get(array.dtype.name, array.dtype.name)
        stored = array.T.astype("u1") if kind == "logical" else array.T
        node = group.create_dataset(
            name, data=stored if array.size else np.zeros(2, "u8"), compression="gzip"
        )
        if not array.size:
            node.attrs["MATLAB_empty"] = np.uint8(1)
        elif kind in ("char", "logical"):
            node.attrs["MATLAB_int_decode"] = np.int32(2 if is_text else 1)
    # matio needs the terminator where h5py wrote the text.
    node.attrs["MATLAB_class"] = np.array(kind, f"S{len(kind) + 1}")
    return node


def save(path, variables, version):
    if version == "7.3":
        with h5py.File(path, "w", userblock_size=512) as file:
            for name, value in variables.items():
                put_hdf5(file, name, value)
        with open(path, "r+b") as file:
            file.write(header(2))
    else:
        form = "4" if version == "4" else "5"
        scipy.io.savemat(
            path, for_scipy(variables), format=form, do_compression=version == "7", oned_as="column"
        )


def element(kind, content):
    return struct.pack("<II", kind, len(content)) + content + bytes(-len(content) % 8)


def object_of(name, matlab_class):
    """As MATLAB writes one: the class, and a reference into a store that only MATLAB understands."""
    reference = element(6, struct.pack("<II", 13, 0)) + element(5, struct.pack("<II", 6, 1)) + element(1, b"")
    reference += element(6, struct.pack("<6I", 0xDD000000, 2, 1, 1, 1, 1))
    texts = b"".join(element(1, text.encode()) for text in (name, "MCOS", matlab_class))
    packed = zlib.compress(
        element(14, element(6, struct.pack("<II", 17, 0)) + texts + element(14, reference))
    )
    return struct.pack("<II", 15, len(packed)) + packed


def variables_of(variables):
    file = io.BytesIO()
    save(file, variables, "7")
    return file.getvalue()[128:]
