"""The dialogs under File > New."""

# Each menu item, and the ``module.function`` that opens it, given a window and the session.
BUILDERS = {
    "&Sudoku…": "sudoku.build_sudoku",
    "N &queens…": "queens.build_queens",
    "&Map…": "map.build_map",
    "&Cryptarithm…": "cryptarithm.build_cryptarithm",
    "Cross&word…": "crossword.build_crossword",
    "&Logic grid…": "logic.build_logic_grid",
    "&Random network…": "random_network.build_random_network",
}

# For each kind that has one, the item of the Edit menu that opens its builder on the open puzzle.
EDITORS = {"sudoku": ("Sudoku &clues…", "sudoku.edit_sudoku")}
