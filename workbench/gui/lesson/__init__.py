"""A lesson in the window: reading, answering and editing."""
