"""Pictures of a run as files, on the clipboard or on paper, and the menu for every export."""
