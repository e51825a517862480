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


def machine_code(
    entry: Function, machine: binding.TargetMachine, symbol: str, attributes: str = ""
) -> bytes:
    module = binding.parse_assembly(assembly(entry, symbol, attributes))
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    module.verify()
    # LLVM's whole pipeline takes four times as long as these, and its code is no quicker.
    passes = binding.create_new_module_pass_manager()
    passes.add_always_inliner_pass()
    passes.add_global_dead_code_eliminate_pass()
    passes.add_sroa_pass()
    passes.add_sccp_pass()
    passes.add_simplify_cfg_pass()
    passes.add_instruction_combine_pass()
    passes.add_simplify_cfg_pass()
    passes.run(
        module, binding.create_pass_builder(machine, binding.create_pipeline_tuning_options())
    )
    return bytes(machine.emit_object(module))
