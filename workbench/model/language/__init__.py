"""The ``.csp`` text language, described in ``docs/language.md``."""

from workbench.model.language.fields import parse_assignments, parse_domain
from workbench.model.language.network_writer import text_of
from workbench.model.language.reader import outline, parse
from workbench.model.language.statements import Mention, Statement
from workbench.model.language.tokens import Token, pretty, tokens
from workbench.model.language.writer import quote, write_domain, write_expr

__all__ = [
    "Mention",
    "Statement",
    "Token",
    "outline",
    "parse",
    "parse_assignments",
    "parse_domain",
    "pretty",
    "quote",
    "text_of",
    "tokens",
    "write_domain",
    "write_expr",
]
