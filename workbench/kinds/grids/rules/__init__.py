"""Every type of rule, in a module for each way of drawing one."""

from workbench.kinds.grids.rule_type import RuleType
from workbench.kinds.grids.rules import areas, cells, edges, margins, paths, whole

RULE_TYPES: dict[str, RuleType] = {
    one.key: one for module in (areas, paths, edges, cells, margins, whole) for one in module.TYPES
}
