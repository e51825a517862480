"""Trace tables, worksheets, the search tree as text, and the replay page. None needs Qt.

``order`` says what is wanted, and ``recorded`` records that much of a run. ``table`` makes rows of
it, which ``plain`` writes as Markdown or CSV, and ``latex`` as LaTeX. ``outline`` is the tree, and
``replay`` the page.
"""
