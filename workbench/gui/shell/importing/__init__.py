"""What opening other programs' files adds to the window."""
