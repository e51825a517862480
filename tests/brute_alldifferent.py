"""The definitions of singles, gac and sac."""

from brute import Wipeout, ac3, definition


def units(state):
    return [rule.names for rule in state.net.rules if rule.alldifferent]


def until_stable(state, rule):
    before = None
    while state.domains != before:
        before = dict(state.domains)
        ac3(state)
        rule(state)


@definition("singles")
def singles(state):
    def place(state):
        for names in units(state):
            before = dict(state.domains)
            values = {value for name in names for value in before[name]}
            if len(values) < len(names):
                raise Wipeout
            for value in values if len(values) == len(names) else ():
                places = [name for name in names if value in before[name]]
                if len(places) == 1:
                    state.keep(places[0], {value}.__contains__)

    until_stable(state, place)


@definition("gac")
def gac(state):
    def filter_whole(state):
        for names in units(state):
            rows = state.tuples(list(dict.fromkeys(names)))
            rows = [row for row in rows if len({row[name] for name in names}) == len(names)]
            for name in names:
                state.keep(name, {row[name] for row in rows}.__contains__)

    until_stable(state, filter_whole)


@definition("sac")
def sac(state):
    def survives(name, value):
        trial = state.copy()
        trial.domains[name] = [value]
        try:
            ac3(trial)
        except Wipeout:
            return False
        return True

    def try_each(state):
        for name in state.domains:
            state.keep(name, lambda value, name=name: survives(name, value))

    until_stable(state, try_each)
