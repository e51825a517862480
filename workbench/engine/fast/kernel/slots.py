"""The layout of the two arrays of 64-bit words that the kernel works on.

``m`` is the model, which never changes, and ``s`` the state of one search. Each begins with a
header. A slot with a plural name holds the place, in the same array, where those things begin.
"""

SEARCH, PC2 = range(2)
# What a call ends with. It pauses when its slice is used up or its solutions need collecting.
PAUSED, FINISHED, WIPEOUT = range(3)

(
    SIZE,  # how many variables
    NARROW,  # whether every domain is one word, so that word x is variable x
    WORDS,  # each variable's first word, and then the end
    OWNERS,  # each word's variable
    BASES,  # the value of each variable's bit 0
    SCALES,  # where each variable's values are listed, or 0 if they go up in ones
    EDGES,  # where each variable's not-equal edges begin, and then the end
    WATCHES,  # the same for its (word of constraints, their bits, values that let them sleep)
    RECORDS,  # where each constraint begins: its kind, its arity, its scope, then its own data
    CONSTRAINT_COUNT,
    OBJECTIVE,  # the sum that is at most BOUND, or -1
    BRANCHINGS,  # how to branch on each variable
    MODEL_HEADER,
) = range(13)

ARC, ALLDIFFERENT, CLAUSE, SUM, ALLOWED, FORBIDDEN, DISTINCT_SUM, SKYLINE = range(8)
# The table of combinations is indexed by their size times this, plus their sum.
SUM_STRIDE = 128
# An edge is the variable that it leads to, and its distance above this many bits.
NAME_BITS = 20
DOWNWARD, HALVING = 1, 2

(
    NEXT,  # where a paused search goes on
    WORK,  # what is left of this slice
    SIZES,
    TRAILS,  # (word, what it held)
    TOP,
    FIXES,  # variables down to one value, whose edges have yet to be followed
    FIXED,
    DIRTIES,  # a bit for each constraint that is waiting
    QUEUES,  # a ring of the words of those bits that are not zero
    HEAD,
    TAIL,
    RING,  # its length less one
    FRAMES,
    DEPTH,
    FLOOR,  # the frames below this were handed to another search
    OPEN,  # every variable before this one is fixed
    WEIGHTS,
    RANKS,  # the inverse of each weight
    WEIGHING,  # dom/wdeg if set, and otherwise MRV with ties by the first weights
    FRESH,  # the values from here up to LAST_FRESH are interchangeable
    LAST_FRESH,
    TALLIES,  # solutions, by the FRESH they were found under
    BOUND,
    RANDOM,  # the generator's state, or 0 to take values in order
    PATIENCE,  # dead ends until the next restart, or 0 for never
    RESTART_AFTER,
    NODES,
    OUTPUTS,
    OUTPUT_WIDTH,
    ROOM,  # how many solutions to write before pausing, or 0 to count them only
    WRITTEN,
    SCRATCHES,
    DOMAINS,  # the header ends here, and the domains follow
) = range(33)

BEGIN, BRANCH, BACKTRACK = range(3)
# A frame is a left branch that is being searched: x keeps the bits from low to high.
VARIABLE, LOW, HIGH, MARK, WAS_FRESH, WAS_OPEN, FRAME = range(7)

# PC-2's state. Its model is (u, v, where the rows are) for each binary constraint.
(
    P_NEXT,
    P_WORK,
    P_SIZE,
    P_VALUES,  # the most that a variable is declared with
    P_COUNTS,  # how many each is declared with
    P_DOMAINS,
    P_LINK_COUNT,
    P_MATRICES,
    P_PLACES,  # for each value, the word and the shift of its row in a matrix
    P_WAITINGS,  # a bit for each triple on the queue
    P_QUEUES,
    P_RING,
    P_HEAD,
    P_TAIL,
    P_SEEDED,  # how far the first queue has got; it is never written out
    P_REVISIONS,
    P_CHECKS,
    P_REMOVALS,  # for each pair of variables, the removed pairs as State.banned has them
    P_REMOVAL_WORDS,
    P_EMPTY_U,  # the relation that was wiped out
    P_EMPTY_V,
    P_LOGS,  # if not 0, where each revision writes the checks so far, as a float; a removal pauses
    P_LOGGED,
    P_CHANGED,  # the triple that made that removal, packed as on the queue
    P_LOSSES,  # its pairs: a, which 32 values of v, their mask, and whether one is partnerless
    P_LOST,
    P_JOINS,  # the triples that it queued, as items of four 32-bit numbers
    P_JOINED,
    P_TAG,  # the first of those numbers
    P_HEADER,
) = range(30)
