"""The open document, its run and the worker processes. Nothing here knows about Qt."""
