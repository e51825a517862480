"""The open document: where it came from, its history, its layout and its rescue."""
