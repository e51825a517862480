"""The code that numba compiles. Only the compiling process imports more of it than ``slots``."""
