"""Turns the kernel, or one search of it, into one object file."""

from __future__ import annotations

from llvmlite import binding

from workbench.engine.fast.kernel import slots
from workbench.engine.fast.kernel.lowering import Function, assembly
from workbench.engine.fast.kernel.machine import Words
from workbench.engine.fast.kernel.pc2 import pc2
from workbench.engine.fast.kernel.search import search


def whole(job: int, m: Words, s: Words) -> int:
    # Each call is inlined with its constant, which makes two versions of the code.
    if job == slots.PC2:
        return pc2(m, s, True) if s[slots.P_VALUES] <= 64 else pc2(m, s, False)
    return search(m, s, True) if m[slots.NARROW] else search(m, s, False)


def narrow_search(job: int, m: Words, s: Words) -> int:
    return search(m, s, True)


def wide_search(job: int, m: Words, s: Words) -> int:
    return search(m, s, False)


def machine_code(entry: Function, machine: binding.TargetMachine, symbol: str) -> bytes:
    module = binding.parse_assembly(assembly(entry, symbol))
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    module.verify()
    tuning = binding.create_pipeline_tuning_options(speed_level=3)
    # The loops are short, so setting up vectors would cost more than they save.
    tuning.loop_vectorization = tuning.loop_unrolling = False
    passes = binding.create_pass_builder(machine, tuning)
    passes.getModulePassManager().run(module, passes)
    return bytes(machine.emit_object(module))
