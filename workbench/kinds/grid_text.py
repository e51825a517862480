"""A filled grid as lines of text."""

from __future__ import annotations

from collections.abc import Collection, Sequence


def grid_lines(
    cells: Sequence[str], columns: int, boxes: Collection[Collection[int]] = ()
) -> list[str]:
    """Lines are ruled between ``boxes`` wherever they can run right across the grid."""
    rows, width = len(cells) // columns, max(map(len, cells))

    def ruled(indices: list[set[int]], size: int) -> set[int]:
        crossed = {i for own in indices for i in range(min(own) + 1, max(own) + 1)}
        return set(range(1, size)) - crossed if tiled else set()

    tiled = {cell for box in boxes for cell in box} == set(range(len(cells)))
    above = ruled([{cell // columns for cell in box} for box in boxes], rows)
    before = ruled([{cell % columns for cell in box} for box in boxes], columns)
    lines = []
    for i in range(rows):
        row = enumerate(cells[i * columns : (i + 1) * columns])
        if i in above:
            lines.append(
                "-".join(("+-" if j in before else "") + "-" * width for j in range(columns))
            )
        lines.append(" ".join(("| " if j in before else "") + text.rjust(width) for j, text in row))
    return lines
