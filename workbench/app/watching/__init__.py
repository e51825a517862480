"""A run being watched: moving through it, steering it, and what to try next."""
