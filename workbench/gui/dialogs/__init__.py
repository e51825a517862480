"""Dialogs and side windows. Each is imported when it is first opened."""
