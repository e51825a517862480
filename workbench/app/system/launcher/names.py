"""What each system calls the program and its files. The bundle's spec reads these too."""

from typing import NamedTuple

NAME = "Constraint Workbench"
SLUG = "constraint-workbench"
SUMMARY = "Watch constraint propagation and search, one step at a time"


class FileType(NamedTuple):
    extension: str
    title: str
    mime: str
    key: str  # in the Windows registry and in macOS's type identifiers


FILE_TYPES = (
    FileType("puzzle", f"{NAME} puzzle", f"application/x-{SLUG}", "ConstraintWorkbench.Puzzle"),
    FileType("csp", "Constraint text", f"text/x-{SLUG}-csp", "ConstraintWorkbench.Text"),
    FileType(
        "lesson", f"{NAME} lesson", f"application/x-{SLUG}-lesson", "ConstraintWorkbench.Lesson"
    ),
)
