"""Getting started from nothing but Python. It imports only the standard library."""
