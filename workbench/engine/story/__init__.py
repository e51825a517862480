"""The short way to what a run of pairs achieves."""
