from recordings import random_recordings, recorded

from workbench import load
from workbench.model.plan import Plan, Strategy
from workbench.trace.record.tree import path_of, rows_of, tree_of


def searches():
    queens = [
        recorded(load("queens:5"), Plan(("none",), strategy=Strategy(maintain)), solutions=4)
        for maintain in ("none", "fc")
    ]
    return queens + [recording for _, recording in random_recordings()]


def shape(branch):
    return branch.node, branch.fate, [shape(child) for child in branch.children]


def fates(tree):
    return [tree[1], *(fate for child in tree[2] for fate in fates(child))]


def folded(tree, open_nodes):
    node, _, children = tree
    if node in open_nodes:
        return node, tree[1], [folded(child, open_nodes) for child in children]
    return node, next(f for f in ("solved", "failed", "choice") if f in fates(tree)), []


def sizes(branch):
    return branch.size if branch.folded else 1 + sum(map(sizes, branch.children))


def test_the_tree_is_the_one_that_search_has_made_so_far():
    for recording in searches():
        for moment, truth in zip(recording.moments(), recording.truths, strict=True):
            path = [node for node, _ in truth.path]
            assert path_of(moment) == path[1:]
            assert shape(tree_of(moment, 10**6)) == truth.tree
            small = tree_of(moment, 0, opened={0})
            assert shape(small) == folded(truth.tree, {0, *path})
            assert sizes(small) == truth.counters.nodes + 1


def test_each_row_has_the_domains_that_its_assignment_left():
    for recording in searches():
        for moment, truth in zip(recording.moments(), recording.truths, strict=True):
            expected = [(node, state.domains, state.aside) for node, state in truth.path]
            assert rows_of(moment, 99) == expected, (moment.index, recording.plan)
            assert rows_of(moment, 2) == expected[-2:]
