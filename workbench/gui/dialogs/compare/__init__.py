"""The window that sets levels side by side."""
