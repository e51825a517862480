"""Compiles the kernel for the app: bare instructions, for every processor of an architecture."""

from __future__ import annotations

import struct

from llvmlite import binding

from workbench.engine.fast.kernel.build import machine_code, whole

_X86, _ARM = ("x86_64", "amd64"), ("aarch64", "arm64")
_RELOCATIONS = (4, 9)
_ALLOCATED, _EXECUTABLE = 2, 4


def instructions(system: str, architecture: str) -> bytes:
    """They start at their first byte, and run at any address. The names are Python's own."""
    # A jump table would be data, whose address a linker has to fill in.
    built = machine_code(whole, _machine(system, architecture), "entry", '"no-jump-tables"="true"')
    return _only_section(built)


def _machine(system: str, architecture: str) -> binding.TargetMachine:
    """Always ELF, since only the instructions are kept. The system decides how they are called."""
    binding.initialize_all_targets()
    binding.initialize_all_asmprinters()
    if architecture.lower() in _X86:
        triple = "x86_64-pc-windows-msvc-elf" if system == "win32" else "x86_64-unknown-linux-gnu"
        cpu, features = "x86-64", ""
    elif architecture.lower() in _ARM and system != "win32":
        triple, cpu, features = "aarch64-unknown-linux-gnu", "generic", "+reserve-x18"  # Apple's
    else:
        raise ValueError(f"the kernel can't be compiled for {system} on {architecture}")
    target = binding.Target.from_triple(triple)
    return target.create_target_machine(cpu, features, 3, "pic", "small", jit=True)


def _only_section(elf: bytes) -> bytes:
    table, size, count = struct.unpack_from("<40xQ10xHH", elf)
    sections = [struct.unpack_from("<4xIQ8xQQ", elf, table + i * size) for i in range(count)]
    loaded = [section for section in sections if section[1] & _ALLOCATED and section[3]]
    _, flags, start, length = loaded[0]
    if loaded[1:] or not flags & _EXECUTABLE or any(kind in _RELOCATIONS for kind, *_ in sections):
        raise ValueError("the kernel needs a linker: it refers to data or to another function")
    return elf[start : start + length]
