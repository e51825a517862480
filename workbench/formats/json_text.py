"""JSON, with its faults as our own errors."""

from __future__ import annotations

import json
import re
from typing import Any

from workbench.formats.format import SAMPLE
from workbench.model.errors import PuzzleError

_STRING_OR_ODD_SPACE = re.compile(r'("(?:[^"\\]++|\\.)*+"?)|[^\S \t\n]')


def parse_json(text: str, **hooks: Any) -> Any:
    # Parsing a large file to its end would take seconds and gigabytes.
    if len(text) > 16 * SAMPLE and _is_open(text):
        raise PuzzleError("the file is damaged: it ends too soon", line=text.count("\n") + 1)
    try:
        try:
            return json.loads(text, **hooks)
        except json.JSONDecodeError as error:
            # Text from a web page is indented with no-break spaces.
            if not text[error.pos : error.pos + 1].isspace():
                raise
            return json.loads(_STRING_OR_ODD_SPACE.sub(lambda m: m[1] or " ", text), **hooks)
    except json.JSONDecodeError as error:
        cut_short = not text[error.pos :].strip() or error.msg.startswith("Unterminated")
        cause = "it ends too soon" if cut_short else f"not valid JSON ({error.msg})"
        raise PuzzleError(
            f"the file is damaged: {cause}", line=error.lineno, column=error.colno
        ) from None
    except RecursionError:
        raise PuzzleError("the file is damaged: its brackets are nested too deep") from None
    except ValueError:
        raise PuzzleError("the file is damaged: a number has too many digits") from None


def _is_open(text: str) -> bool:
    return text[-SAMPLE:].rstrip()[-1:] not in ("}", "]", "")
