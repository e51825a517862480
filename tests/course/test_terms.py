import re

import pytest
from course_pages import LESSONS, PAGES, texts_of

from workbench.app.document import course
from workbench.formats import lesson
from workbench.formats.glossary import GLOSSARY, mentions, terms


def named(text):
    return [mention.term.name for mention in mentions(text)]


def too_early(pages):
    """A page explains a term by setting its first mention in bold."""
    known, early = set(), []
    for page in pages:
        for text in texts_of(page):
            for start, end, term in mentions(text):
                if text[:start].endswith("**") and text[end:].startswith("**"):
                    known.add(term)
                elif term not in known:
                    early.append((page.title, term.name))
        early += [(page.title, m.term.name) for m in mentions(page.title) if m.term not in known]
    return early


def test_no_term_is_used_before_it_is_explained():
    assert too_early(PAGES) == []
    assert ("The rules", "variable") in too_early(PAGES[1:])


def test_what_is_in_bold_is_a_term_and_is_explained_once():
    bold = re.findall(r"\*\*(.+?)\*\*", "\n".join(text for p in PAGES for text in texts_of(p)))
    explained = [named(words) for words in bold]
    assert all(len(names) == 1 for names in explained)
    assert len({name for (name,) in explained}) == len(bold)


def test_every_entry_is_read_and_each_spelling_leads_to_it():
    assert len(terms()) == GLOSSARY.read_text("utf-8").count("\n- ")
    for term in terms():
        for form in (term.name, *term.forms):
            assert named(f"({form}s)") == [term.name]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Arc-consistent arcs", ["arc consistency", "arc"]),
        ("strong path\nconsistency", ["strong path consistency"]),
        ("Mac's research on AC-30, in March", []),
    ],
)
def test_only_whole_terms_are_found(text, found):
    assert named(text) == found


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_is_short_and_mostly_asks(name):
    pages = LESSONS[name].pages
    assert sum(len(text.split()) for page in pages for text in texts_of(page)) < 650
    assert sum(page.question is not None for page in pages) > len(pages) / 2
    assert all(page.question.text and page.question.explanation for page in pages if page.question)


def test_the_files_are_as_the_app_would_save_them():
    for path in course.lessons():
        assert lesson.write(LESSONS[path.stem]) == path.read_text("utf-8")
