"""The dialogs under File > New."""

from workbench.kinds.grids import GRID_KINDS

# Each menu item, and the ``module.function`` that opens it, given a window, the session and any
# words that follow its name.
BUILDERS = {
    "&Sudoku…": "sudoku.build_sudoku",
    "Killer Sudoku…": "variants.build_variant killer",
    "Jigsaw Sudoku…": "variants.build_variant jigsaw",
    "Variant Sudoku…": "variants.build_variant variant",
    **{f"{k.title}…": f"grid.build_grid {key}" for key, k in GRID_KINDS.items() if key != "sudoku"},
    "N &queens…": "queens.build_queens",
    "&Map…": "map.build_map",
    "&Cryptarithm…": "cryptarithm.build_cryptarithm",
    "Cross&word…": "crossword.build_crossword",
    "&Logic grid…": "logic.build_logic_grid",
    "&Generate a puzzle…": "generator.build_generated",
    "&Random network…": "random_network.build_random_network",
}
