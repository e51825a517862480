"""The ``.csp`` text language, described in ``docs/language.md``."""

from workbench.model.language.fields import parse_assignments, parse_domain
from workbench.model.language.migration import migrated
from workbench.model.language.network_writer import rewritten, text_of, write_label, write_title
from workbench.model.language.reader import outline, parse
from workbench.model.language.single import parse_constraint
from workbench.model.language.statements import Clause, Mention, Part, Statement
from workbench.model.language.tokens import Token, comments_in, pretty, tokens
from workbench.model.language.writer import quote, quoted, write_domain, write_expr

__all__ = [
    "Clause",
    "Mention",
    "Part",
    "Statement",
    "Token",
    "comments_in",
    "migrated",
    "outline",
    "parse",
    "parse_assignments",
    "parse_constraint",
    "parse_domain",
    "pretty",
    "quote",
    "quoted",
    "rewritten",
    "text_of",
    "tokens",
    "write_domain",
    "write_expr",
    "write_label",
    "write_title",
]
