"""Small widgets, questions and settings that any part of the window may use."""
