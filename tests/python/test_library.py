"""What ctypes is told is what the headers say."""

import ctypes
import os
import subprocess
from pathlib import Path

import choptrey
from choptrey import _library as library

ROOT = Path(os.environ["SOURCE_ROOT"])
STRUCTS = {
    "chop_log": library.Log,
    "chop_trace_options": library.TraceOptions,
    "chop_array": library.Array,
    "chop_arrays": library.Arrays,
    "chop_replay_settings": library.ReplaySettings,
}


def test_sizes_offsets_and_numbers():
    facts = [f"sizeof(chop_settings) <= {ctypes.sizeof(library.Settings)}", "CHOP_NO_CONTEXT == 7"]
    for name, struct in STRUCTS.items():
        facts.append(f"sizeof({name}) == {ctypes.sizeof(struct)}")
        facts += [
            f"offsetof({name}, {field}) == {getattr(struct, field).offset}" for field, _ in struct._fields_
        ]
    facts.append(f"sizeof(chop_python_step) == {library.PYTHON_STEP.itemsize}")
    facts += [f"offsetof(chop_python_step, {f}) == {at}" for f, (_, at) in library.PYTHON_STEP.fields.items()]
    facts += [f"CHOP_LAYOUT_{name.upper()} == {number}" for number, name in enumerate(library.LAYOUTS)]
    source = '#include "glue.h"\n' + "".join(f'_Static_assert({fact}, "{fact}");\n' for fact in facts)
    compiler = ["cc", "-fsyntax-only", "-I", ROOT / "lib/include", "-I", ROOT / "python", "-xc", "-"]
    subprocess.run(compiler, input=source.encode(), check=True)


def test_version_and_type_hints():
    printed = subprocess.run([os.environ["CHOPREPLAY"], "--version"], capture_output=True, text=True).stdout
    assert choptrey.__version__ in printed.split()
    assert Path(choptrey.__file__).with_name("py.typed").exists()
