"""The machine's own operations, and the decorator that compiles a function of words and pointers.

The kernel allocates nothing and raises nothing, so its machine code runs without numba.
"""

from __future__ import annotations

from collections.abc import Callable
from inspect import get_annotations
from typing import Any, Protocol, TypeVar, cast

from llvmlite import ir
from numba import njit, types
from numba.extending import intrinsic

F = TypeVar("F", bound=Callable[..., Any])


class Words(Protocol):
    """A pointer to signed 64-bit words. Nothing checks an index."""

    def __getitem__(self, index: int) -> int: ...
    def __setitem__(self, index: int, word: int) -> None: ...


WORD, POINTER = types.int64, types.CPointer(types.int64)
_TYPES = {"int": WORD, "bool": types.boolean, "Words": POINTER, "None": types.void}


def compiled(function: F) -> F:
    """The annotations are the signature, so that each function is compiled just once."""
    *arguments, result = (_TYPES[name] for name in get_annotations(function).values())
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(F, njit(result(*arguments), error_model="numpy", **options)(function))


def _unary(emit: Callable[..., Any]) -> Callable[[int], int]:
    def typer(context: Any, word: Any) -> Any:
        return WORD(WORD), lambda context, builder, signature, args: emit(builder, *args)

    return cast(Callable[[int], int], intrinsic(typer))


def _binary(first: Any, emit: Callable[..., Any]) -> Any:
    def typer(context: Any, left: Any, right: Any) -> Any:
        return first(first, WORD), lambda context, builder, signature, args: emit(builder, *args)

    return intrinsic(typer)


_ZERO_IS_DEFINED = ir.Constant(ir.IntType(1), 0)

popcount = _unary(lambda builder, word: builder.ctpop(word))
trailing_zeros = _unary(lambda builder, word: builder.cttz(word, _ZERO_IS_DEFINED))
leading_zeros = _unary(lambda builder, word: builder.ctlz(word, _ZERO_IS_DEFINED))
# Python's >> would copy the sign bit, and its // would round down.
shift_right: Callable[[int, int], int] = _binary(WORD, lambda builder, a, b: builder.lshr(a, b))
quotient: Callable[[int, int], int] = _binary(WORD, lambda builder, a, b: builder.sdiv(a, b))
at: Callable[[Words, int], Words] = _binary(POINTER, lambda builder, a, b: builder.gep(a, [b]))
