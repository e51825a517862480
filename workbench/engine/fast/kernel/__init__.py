"""The source of the machine code. Only compiling imports more of it than ``slots``."""
