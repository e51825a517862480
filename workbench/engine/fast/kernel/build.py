"""Turns the kernel into one object file. Importing this is what takes the seconds."""

from __future__ import annotations

from llvmlite import binding
from numba import cfunc

from workbench.engine.fast.kernel import slots
from workbench.engine.fast.kernel.machine import POINTER, WORD, Words
from workbench.engine.fast.kernel.pc2 import pc2
from workbench.engine.fast.kernel.search import search


def _run(job: int, m: Words, s: Words) -> int:
    # Each call is inlined with its constant, which makes two versions of the code.
    if job == slots.PC2:
        return pc2(m, s, True) if s[slots.P_VALUES] <= 64 else pc2(m, s, False)
    return search(m, s, True) if m[slots.NARROW] else search(m, s, False)


def machine_code(machine: binding.TargetMachine, symbol: str) -> bytes:
    entry = cfunc(WORD(WORD, POINTER, POINTER), error_model="numpy", _nrt=False)(_run)
    module = binding.parse_assembly(entry.inspect_llvm())
    for function in module.functions:
        if function.name == entry.native_name:
            function.name = symbol
        elif not function.is_declaration:
            function.linkage = "internal"
            function.add_function_attribute("alwaysinline")
    for variable in module.global_variables:
        if not variable.is_declaration:
            variable.linkage = "internal"
    tuning = binding.create_pipeline_tuning_options(speed_level=3)
    # The loops are short, so setting up vectors would cost more than they save.
    tuning.loop_vectorization = tuning.loop_unrolling = False
    passes = binding.create_pass_builder(machine, tuning)
    passes.getModulePassManager().run(module, passes)
    outside = [f.name for f in module.functions if f.is_declaration and f.name[:5] != "llvm."]
    if outside:
        raise RuntimeError(f"the kernel calls {', '.join(outside)}")
    return bytes(machine.emit_object(module))
