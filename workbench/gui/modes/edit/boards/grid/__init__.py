"""The one editor of every grid puzzle. It knows the gestures, and no kind or rule by name."""
