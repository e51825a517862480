"""The menu bar: a module for each menu."""
