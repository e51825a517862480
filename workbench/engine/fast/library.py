"""Finds the compiled kernel, and loads it.

The cache holds machine code, which llvmlite links. The app has its own, which needs no linking.
Calls go through ctypes, and release the GIL.
"""

from __future__ import annotations

import os
import sys
from array import array
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

SYMBOL = "workbench_kernel"
# Only the app has this file.
PREBUILT = Path(__file__).with_name("kernel.bin")
_DIGEST_BYTES = 32


class Kernel:
    def __init__(self, code: bytes) -> None:
        import ctypes

        word, pointer = ctypes.c_int64, ctypes.c_void_p
        self._run = ctypes.CFUNCTYPE(word, word, pointer, pointer)(self._address(code))

    def _address(self, code: bytes) -> int:
        import ctypes

        from llvmlite import binding

        # LLVM may turn a loop into one of these, and not every platform finds them by name.
        known = {"memset": ctypes.memset, "memcpy": ctypes.memmove, "memmove": ctypes.memmove}
        for name, function in known.items():
            binding.add_symbol(name, ctypes.cast(function, ctypes.c_void_p).value)
        if sys.platform == "darwin":
            bzero = ctypes.cast(ctypes.CDLL(None).bzero, ctypes.c_void_p).value
            binding.add_symbol("bzero", bzero)
        self._engine = binding.create_mcjit_compiler(binding.parse_assembly(""), target_machine())
        self._engine.add_object_file(binding.ObjectFileRef.from_data(code))
        self._engine.finalize_object()
        return int(self._engine.get_function_address(SYMBOL))

    def __call__(self, job: int, model: array[int], state: array[int]) -> int:
        status: int = self._run(job, model.buffer_info()[0], state.buffer_info()[0])
        return status


class PrebuiltKernel(Kernel):
    def _address(self, code: bytes) -> int:
        from workbench.engine.fast.executable import address_of

        return address_of(code)


_kernel: Kernel | None = None
_installed = False


def is_loaded() -> bool:
    return _kernel is not None and is_wanted()


def is_wanted() -> bool:
    return os.environ.get("WORKBENCH_KERNEL") != "off" and _is_installed()


def load() -> Kernel | None:
    """The kernel, if it has been compiled. This never compiles it."""
    global _kernel
    if not is_wanted():
        return None
    if _kernel is None:
        with suppress(OSError, RuntimeError):  # the system forbids code made at run time
            if code := _unsealed(PREBUILT):
                _kernel = PrebuiltKernel(code)
            elif code := cached_code():
                _kernel = Kernel(code)
    return _kernel


def _is_installed() -> bool:
    """A no is not remembered, since start-up may be installing the packages."""
    global _installed
    if not _installed:
        with suppress(ImportError, ValueError):
            needed = map(find_spec, ("llvmlite", "platformdirs"))
            _installed = PREBUILT.is_file() or (sys.byteorder == "little" and all(needed))
    return _installed


def target_machine() -> Any:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    target = binding.Target.from_triple(binding.get_process_triple())
    cpu, features = _processor()
    # x86 code is loaded at a known address, and the rest must be relocatable.
    placing = "static" if target.name.startswith("x86") else "default"
    return target.create_target_machine(cpu, features, 3, placing, "jitdefault", jit=True)


def _processor() -> tuple[str, str]:
    from llvmlite import binding

    try:
        return binding.get_host_cpu_name(), binding.get_host_cpu_features().flatten()
    except RuntimeError:
        return binding.get_host_cpu_name(), ""


@cache
def file_name() -> str | None:
    """Changes with the kernel's source, LLVM and the processor. ``None`` if one is missing."""
    from hashlib import sha256

    try:
        import llvmlite

        key = sha256(repr((llvmlite.__version__, sys.platform, _processor())).encode())
        sources = sorted((Path(__file__).parent / "kernel").glob("*.py"))
        for source in sources:
            key.update(source.read_bytes())
    except (ImportError, OSError):
        return None
    return f"kernel-{key.hexdigest()[:24]}.bin" if sources else None


def folders() -> Iterator[Path]:
    """The user's cache, which ``WORKBENCH_CACHE`` moves, and a stand-in for a read-only one."""
    if chosen := os.environ.get("WORKBENCH_CACHE"):
        yield Path(chosen)
    else:
        import platformdirs

        yield platformdirs.user_cache_path("constraint-workbench", False)
    import tempfile

    user = os.getuid() if hasattr(os, "getuid") else 0
    with suppress(OSError):
        spare = Path(tempfile.gettempdir()) / f"constraint-workbench-{user}"
        spare.mkdir(0o700, exist_ok=True)
        # What it holds gets run, so nobody else may be able to write there.
        status = spare.lstat()
        if os.name == "nt" or (status.st_uid == user and status.st_mode & 0o170077 == 0o40000):
            yield spare


def cached_code() -> bytes | None:
    name = file_name()
    codes = (_unsealed(folder / name) for folder in folders()) if name else ()
    return next(filter(None, codes), None)


def _unsealed(file: Path) -> bytes | None:
    """A damaged file counts as none."""
    with suppress(OSError):
        stored = file.read_bytes()
        if stored == sealed(code := stored[_DIGEST_BYTES:]):
            return code
    return None


def sealed(code: bytes) -> bytes:
    from hashlib import sha256

    return sha256(code).digest() + code
