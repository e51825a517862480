"""The page on which a puzzle is drawn and typed."""
