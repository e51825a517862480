"""The stated limits. Past one, the workbench refuses and names it."""

MAX_FILE_BYTES = 128 * 2**20
MAX_EXERCISE_CHARACTERS = 20_000  # of text that is read as English
MAX_VARIABLES = 100_000
MAX_CONSTRAINTS = 1_000_000
MAX_BRACKET_DEPTH = 120
MAX_NUMBER_DIGITS = 1_000
MAX_QUEENS = 500
MAX_GRAPH_COLOURS = 2_000
MAX_REGIONS = 20_000
MAX_GRID_RULES = 5_000
MAX_GRID_NUMBER = 10**18
MAX_LINES = 5_000_000
MAX_XML_ELEMENTS = 4_000_000
# The variables and numbers in a file's constraints, once its short forms are written out.
MAX_TERMS = 5_000_000

# A wider range is kept as an interval and never enumerated.
MAX_ENUMERATED_VALUES = 100_000
# A longer range is printed as its two ends.
MAX_LISTED_VALUES = 1_000

# Where a variable has more values than this,
MAX_SHORT_RANGE = 100
# a level that lists values takes this many tuples in one constraint,
MAX_RANGE_TUPLES = 2_000_000
# or, if it is linear and they need list none, this many values of each variable.
MAX_LINEAR_VALUES = 5_001

# Of the heights in the first so many places of a skyline.
MAX_SKYLINE_SETS = 50_000

# The LP solver works in floating point, and takes other constraints as their forbidden tuples.
MAX_LP_NUMBER = 10**14
MAX_LP_TUPLES = 200_000
MAX_LP_SECONDS = 60

MAX_TABLE_BYTES = 2 * 2**30
# In one of variable elimination's tables, and in all of them.
MAX_JOINED_ROWS = 2_000_000
MAX_ELIMINATION_ROWS = 10_000_000
MAX_RECORDED_STEPS = 2_000_000
MAX_STORY_PAIRS = 1_000_000

MAX_TABLE_ROWS = 5_000
MAX_REPLAY_STEPS = 3_000
MAX_REPLAY_VARIABLES = 1_000
MAX_ANIMATION_FRAMES = 300
MAX_SLIDES = 1_000
MAX_WRITTEN_NODES = 50_000
MAX_DRAWN_NODES = 2_000

MAX_PAGES = 500
MAX_NOTE_CHARACTERS = 20_000
MAX_OPTIONS = 9
