"""Decides a linear network. HiGHS works in floating point, so exact arithmetic has the last say."""
