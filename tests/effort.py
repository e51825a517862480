"""How hard the tests try. ``WORKBENCH_TESTS=thorough``, which .ci/run sets, is the CI profile."""

import os
import shutil

import pytest

THOROUGH = os.environ.get("WORKBENCH_TESTS") == "thorough"


def examples(quick, thorough=None):
    """How many cases a property test tries. By default, CI tries three times as many."""
    return (thorough or 3 * quick) if THOROUGH else quick


def needs(*programs):
    """Skips where a program is missing, but not in CI, which installs them all."""
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing) and not THOROUGH, reason=f"no {', '.join(missing)}")
