"""Hands a linear network to HiGHS, the LP and mixed-integer solver in SciPy."""
