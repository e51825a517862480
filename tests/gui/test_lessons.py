from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QModelIndex, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QPlainTextEdit, QPushButton
from user import LEFT, User

from workbench import formats
from workbench.app.document import course
from workbench.exports.table import row_limit
from workbench.formats import lesson
from workbench.gui.controls.note import note_document
from workbench.gui.controls.settings import recent_files
from workbench.gui.dialogs.export.deck import lesson_slides
from workbench.gui.dialogs.practice.picture import Answer
from workbench.gui.lesson import form
from workbench.gui.paint.targets import Value
from workbench.gui.shell import autosave
from workbench.model.lesson import BLANK_QUESTION, Lesson, Page, Question
from workbench.model.plan import Plan

Key, CTRL = Qt.Key, Qt.KeyboardModifier.ControlModifier
CHAIN = formats.loads(b"A, B, C in 1..3\nA < B\nB < C\n")
# Step 2 revises A -> B and takes 3 from A, and step 3 takes 1 from B.
LESSON = Lesson(
    "Arcs",
    (
        Page("Welcome", "An *arc* has a direction."),
        Page("One revision", "Look at A.", CHAIN, 2, 2, ("graph", "algorithm"), Question()),
        Page(
            "The other way",
            "",
            CHAIN,
            3,
            0,
            (),
            Question("Does B shrink?", ("No", "Yes"), 1, "So."),
        ),
    ),
)


@pytest.fixture
def path(tmp_path):
    lesson.save(LESSON, tmp_path / "arcs.lesson")
    return tmp_path / "arcs.lesson"


def opened(user, path, index=0):
    before = user.window.lessons.history
    user.window.files.open(path)
    user.until(lambda: user.window.lessons.history is not before)
    return turned(user, index)


def turned(user, index):
    view = user.window.lessons.view
    user.window.lessons.book.go(index)
    user.until(lambda: view.stage.ready)
    QApplication.processEvents()
    return view


def left_in(view, x):
    moment = view.stage.session.moment
    return [v for a, v in enumerate(moment.problem.values[x]) if moment.state.domains[x] >> a & 1]


def pick(user, view, index):
    user.click_target(view.stage.sheet, Answer(index))


def titles(user):
    return [page.title for page in user.window.lessons.book.lesson.pages]


def test_the_clicker_reveals_then_steps_then_turns_and_stops_at_the_end(user, path):
    view, book = opened(user, path), user.window.lessons.book
    assert view.reader.note.toPlainText() == "An arc has a direction."
    assert not view.stage.isVisible() and recent_files() == [path]
    seen = []
    for _ in range(7):
        user.press(Key.Key_PageDown)
        user.until(lambda: view.stage.ready)
        moment = view.stage.session.moment
        seen.append((book.index, moment.index, moment.held))
    assert seen[:4] == [(1, 1, True), (1, 2, False), (1, 3, False), (1, 4, False)]
    assert seen[4:] == [(2, 2, True), (2, 3, False), (2, 3, False)]
    assert view.isVisible() and not view.reader.verdict.isVisible()
    user.press(Key.Key_PageUp)
    user.until(lambda: view.stage.ready)
    assert (book.index, view.stage.session.moment.index) == (1, 4)
    assert view.stage.panels.algorithm.isVisible() and not view.stage.panels.step.isVisible()


@pytest.mark.parametrize(
    ("picks", "verdict"), [([2], "Right"), ([1], "Not quite"), ([], "Not quite")]
)
def test_the_engine_marks_what_is_picked_before_the_step_shows(user, path, picks, verdict):
    view = opened(user, path, 1)
    assert left_in(view, 0) == [1, 2, 3] and not view.stage.forward.isVisible()
    for index in picks:
        pick(user, view, index)
    user.click(view.reader.next)
    assert view.reader.verdict.text() == verdict and "A = 3 goes" in view.reader.reasons.text()
    assert left_in(view, 0) == [1, 2]


def test_a_value_on_the_graph_answers_and_assigns_nothing(user, path):
    view = opened(user, path, 1)
    user.click_on(view.stage.panels.graph, "value", 0, 2)
    user.click_on(view.stage.panels.graph, "value", 1, 0)
    assert view.stage.quiz.picked == {2} and not view.stage.session.document.assignments
    view.stage.session.point_at(Value(0, 2))
    scene = view.stage.session.scene()
    assert scene.picked == {(0, 2)} and not scene.lost
    tip = view.stage.panels.graph.view.describe(Value(1, 0))
    assert tip.startswith("B = 1.") and "Click" not in tip


def test_a_question_on_pairs_covers_the_whole_revision(user, tmp_path):
    queens = replace(formats.load("queens:4"), plan=Plan(("pc2",)))
    lesson.save(Lesson("", (Page("", "", queens, 2, question=Question()),)), tmp_path / "q.lesson")
    view = opened(user, tmp_path / "q.lesson")
    question = view.stage.quiz.question
    _, u, v, w = question.item

    def safe(x, a, y, b):
        return a != b and abs(a - b) != abs(x - y)

    doomed = {
        (a, b)
        for a in range(4)
        for b in range(4)
        if safe(u, a, v, b) and not any(safe(u, a, w, c) and safe(v, b, w, c) for c in range(4))
    }
    for index, option in enumerate(question.options):
        if option.key in doomed:
            pick(user, view, index)
    user.click(view.reader.next)
    assert view.reader.verdict.text() == "Right"
    assert len(doomed) > 1 and view.stage.last == 1 + len(doomed)


def test_the_authors_question_is_marked_once_and_remembered(user, path):
    view = opened(user, path, 2)
    assert left_in(view, 1) == [1, 2, 3] and not view.reader.explanation.isVisible()
    user.click(view.reader.options[0])
    user.press(Key.Key_Return)
    assert left_in(view, 1) == [2, 3] and view.reader.explanation.toPlainText() == "So."
    turned(user, 0)
    turned(user, 2)
    user.press(Key.Key_2)
    assert view.reader.verdict.text() == "Not quite" and view.reader.options[0].radio.isChecked()


@pytest.mark.parametrize(
    ("page", "said"),
    [
        (Page("", "", CHAIN, 900), "This run ends at step"),
        (Page("", "", CHAIN, 1, question=Question()), "Step 1 revises no arc or triple"),
    ],
)
def test_a_page_that_does_not_fit_its_run_says_so_and_can_be_passed(user, tmp_path, page, said):
    lesson.save(Lesson("", (page, Page("After"))), tmp_path / "odd.lesson")
    view = opened(user, tmp_path / "odd.lesson")
    assert said in view.reader.fault.text() and view.reader.fault.isVisible()
    user.press(Key.Key_Right, times=2)
    assert view.reader.title.text() == "After"


def test_the_course_reads_from_end_to_end_and_is_never_written_to(user):
    view, lessons = opened(user, course.lessons()[0]), user.window.lessons
    read = set()
    while view.isVisible():
        user.until(lambda: view.stage.ready and not view.stage.session.playback.waiting)
        assert not view.stage.fault and lessons.history.path is None
        read.add((lessons.book.shipped, lessons.book.index))
        user.click(view.reader.next)
    assert len(read) == sum(len(lesson.load(path).pages) for path in course.lessons())
    assert not recent_files() and not lessons.book.is_open


def test_steps_of_two_puzzles_make_a_lesson_that_is_saved(user, tmp_path):
    for source, step in ((CHAIN, 3), ("queens:4", 2)):
        user.open(source)
        user.session.seek(step)
        user.press(Key.Key_A, CTRL | Qt.KeyboardModifier.ShiftModifier)
    user.click(user.window.lesson_bar.back)
    view = turned(user, 0)
    user.qtbot.keyClicks(view.pages.title, "Mine")
    user.qtbot.keyClicks(view.form.note, "Look at B.")
    user.qtbot.keyClick(view.form.last, Key.Key_Up)
    view.form.ticks["triangle"].trigger()
    user.choose(view.form.kind, form.OWN)
    view.form.options.selectAll()
    user.qtbot.keyClicks(view.form.options, "one")
    assert "Not kept" in view.form.problem.text()
    user.qtbot.keyClick(view.form.options, Key.Key_Return)
    user.qtbot.keyClicks(view.form.options, "two")
    user.choose(view.form.right, 1)
    assert user.window.isWindowModified()
    user.answering(lambda: user.press(Key.Key_S, CTRL), tmp_path / "mine")
    saved = lesson.load(tmp_path / "mine.lesson")
    first, second = saved.pages
    assert (saved.title, first.note, first.steps) == ("Mine", "Look at B.", range(3, 5))
    assert "triangle" in first.panels and first.question == Question("", ("one", "two"), 1)
    assert (second.step, len(second.puzzle.network.variables)) == (2, 4)
    assert not user.window.isWindowModified()


def test_the_list_reorders_duplicates_and_deletes_with_undo(user, path):
    view = opened(user, path)
    user.click(view.edit)
    user.click(view.pages.down)
    user.click(view.pages.duplicate)
    user.qtbot.keyClicks(view.form.title, "Re: Welcome")
    assert titles(user) == ["One revision", "Welcome", "Re: Welcome", "The other way"]
    view.pages.list.model().moveRow(QModelIndex(), 0, QModelIndex(), 3)
    user.until(lambda: titles(user)[2] == "One revision")
    view.pages.list.setFocus()
    user.press(Key.Key_Delete)
    assert titles(user) == ["Welcome", "Re: Welcome", "The other way"]
    user.press(Key.Key_Z, CTRL, times=5)
    assert user.window.lessons.book.lesson == LESSON and not user.window.isWindowModified()
    user.menu("Redo")
    assert titles(user)[0] == "One revision"


def test_reading_leaves_the_open_puzzle_alone_and_exploring_asks_first(user, path):
    user.open("queens:4")
    user.session.toggle(0, 1)
    view = opened(user, path, 1)
    user.press(Key.Key_Right, times=2)
    user.answering(lambda: user.click(view.explore), "Cancel")
    assert user.session.document.assignments and view.isVisible()
    user.answering(lambda: user.click(view.explore), "Don’t save")
    user.until(lambda: user.session.moment.index == 3)
    user.click(user.window.lesson_bar.back)
    assert view.isVisible() and view.stage.session.moment.index == 3


def test_closing_asks_and_a_bad_file_leaves_the_lesson_open(user, path, tmp_path):
    view = opened(user, path)
    user.click(view.edit)
    user.click(view.pages.delete)
    (tmp_path / "bad.lesson").write_text(
        path.read_text("utf-8").replace('"step": 3', '"step": "3"'), "utf-8"
    )
    (said,) = user.answering(lambda: user.window.files.open(tmp_path / "bad.lesson"), "OK")
    assert 'in page 3, "step" must be a whole number' in said
    (said,) = user.answering(user.window.close, "Cancel")
    assert "arcs.lesson" in said and user.window.isVisible()
    user.answering(lambda: user.menu("Close the lesson"), "Save")
    assert lesson.load(path) == LESSON.without(0) and user.window.gallery.isVisible()


def test_a_change_on_disk_is_noticed(user, path):
    opened(user, path, 1)
    user.window.lessons.disk_watch.timer.setInterval(20)
    lesson.save(LESSON.without(2), path)
    user.activate()
    user.answering(lambda: None, "Reload")
    user.until(lambda: len(titles(user)) == 2)


def test_a_dropped_lesson_opens_whatever_it_is_called(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path.rename(path.with_suffix(".txt"))))])
    copy, none = Qt.DropAction.CopyAction, Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(9, 9), copy, data, LEFT, none))
    user.until(lambda: user.window.lessons.book.lesson == LESSON)


def test_a_lesson_and_a_puzzle_are_both_recovered(qtbot, qapp, path, monkeypatch):
    def files():
        return sorted(autosave.autosave_folder().glob("*.json"))

    monkeypatch.setattr(autosave, "DELAY_MS", 10)
    first = User(qtbot)
    opened(first, path, 2)
    first.open("queens:4")
    first.session.toggle(0, 1)
    first.click(first.window.lesson_bar.add)
    first.until(lambda: len(files()) == 2)
    work, left = first.window.lessons.book.lesson, {file: file.read_bytes() for file in files()}
    first.leave()
    assert not files()
    for file, data in left.items():
        file.write_bytes(data)
    second = User(qtbot)
    second.answering(lambda: second.window.begin(None), "Recover", "Recover")
    second.until(lambda: second.session.document.assignments)
    assert second.window.lessons.book.lesson == work and lesson.load(path) == LESSON
    second.window.lessons.show()
    second.menu("Save")
    assert lesson.load(path) == work
    second.until(lambda: len(files()) == 1)
    second.leave()


def test_a_note_runs_no_html_and_loads_no_picture(qapp):
    document = note_document("<b>x</b> <img src='a.png'> ![a map](map.png) and A < B")
    assert document.toPlainText() == "<b>x</b> <img src='a.png'> [a map] and A < B"
    assert "<img" not in document.toHtml()


def test_a_caption_is_edited_and_undone_without_losing_the_step(user):
    user.open(CHAIN)
    user.session.seek(3)
    user.menu("Caption…")
    dialog = QApplication.activeModalWidget()
    user.qtbot.keyClicks(dialog.findChild(QPlainTextEdit), "Watch B.")
    user.click(next(b for b in dialog.findChildren(QPushButton) if b.text() == "OK"))
    assert (user.session.document.caption, user.session.moment.index) == ("Watch B.", 3)
    assert user.window.isWindowModified()
    user.menu("Undo")
    assert user.session.document.caption == ""


def test_the_clicker_scrolls_to_a_question_before_it_gives_the_answer(user, tmp_path):
    page = Page("Long", "Some words. " * 400, question=Question("Which?", ("a", "b"), 1, "So."))
    lesson.save(Lesson("", (page,)), tmp_path / "long.lesson")
    reader = opened(user, tmp_path / "long.lesson").reader
    for _ in range(20):
        if reader.options[1].visibleRegion().isEmpty():
            user.press(Key.Key_PageDown)
    assert not reader.options[1].visibleRegion().isEmpty() and not reader.explanation.isVisible()
    user.press(Key.Key_PageDown, times=2)
    assert reader.explanation.isVisible()


def of_pages(user, tmp_path, *pages):
    lesson.save(Lesson("", pages), tmp_path / "made.lesson")
    return opened(user, tmp_path / "made.lesson")


def test_changing_the_kind_of_question_loses_none_of_it(user, path):
    view = opened(user, path, 2)
    user.click(view.edit)
    for kinds in ([form.ENGINE], [form.NONE], [form.ENGINE, form.NONE, form.ENGINE]):
        for kind in kinds:
            user.choose(view.form.kind, kind)
        user.qtbot.keyClicks(view.form.note, "x")
        turned(user, 0)
        turned(user, 2)
        user.choose(view.form.kind, form.OWN)
        assert user.window.lessons.book.page.question == LESSON.pages[2].question


def test_a_blank_question_is_neither_asked_nor_exported(user, tmp_path):
    view = of_pages(user, tmp_path, Page("", "", CHAIN, 2, question=BLANK_QUESTION))
    assert not view.stage.hiding and not view.reader.options[0].isVisible()
    (slide,) = lesson_slides(user.window.lessons.book.lesson, row_limit(False), lambda: None)
    assert slide.page.question is None
    user.click(view.edit)
    assert "until you write it" in view.form.problem.text()


def test_a_presented_lesson_holds_back_and_switches_panels(user, tmp_path):
    pages = Page("One", "", CHAIN, 2, 1), Page("Two", "Words " * 90, CHAIN, 2, panels=("graph",))
    view, alt = of_pages(user, tmp_path, *pages), Qt.KeyboardModifier.AltModifier
    stage = view.stage
    user.press(Key.Key_F5)
    user.press(Key.Key_P, alt)
    user.until(lambda: stage.width() > 0.95 * view.width() and view.reader.next.isVisible())
    seen = []
    for key in [Key.Key_Right] * 3 + [Key.Key_Left] * 4:
        seen.append(len(left_in(view, 0) + left_in(view, 1)))
        user.press(key)
    assert seen == [6, 5, 5, 4, 5, 5, 6]
    user.press(Key.Key_0, alt)
    assert not stage.panels.algorithm.isVisible()
    turned(user, 1)
    assert stage.session.moment.held and stage.width() < 0.75 * view.width()
    user.press(Key.Key_0, alt)
    assert stage.panels.algorithm.isVisible() and not stage.panels.step.isVisible()
    user.press(Key.Key_Escape)
    assert not (stage.session.moment.held or stage.panels.algorithm.isVisible())


def test_next_takes_a_storys_steps(user, tmp_path):
    told = replace(formats.load("queens:4"), plan=Plan(("strong-pc",), story=True))
    view = of_pages(user, tmp_path, Page("", "", told, 0, 30))
    session, seen = view.stage.session, []
    while view.stage.can_step(1):
        user.press(Key.Key_Right)
        user.until(lambda: not session.playback.waiting)
        seen.append(session.moment.index)
    story = session.moment.story
    stops = [stop for stop in story.stops() if 0 < stop < 30]
    assert seen[: len(stops)] == stops and seen[-1] == view.stage.last > len(seen)


def test_the_course_asks_one_thing_and_says_it_once(user):
    view = opened(user, course.lessons()[2], 2)
    pick(user, view, 1)
    user.click(view.reader.next)
    said = view.reader.reasons.text()
    assert said == "B = 2 stays: A = 1 supports it under A < B.\nYou missed 1."
    assert not turned(user, 4).stage.said.isVisible()


def test_new_pages_differ_and_the_gallery_leads_back_to_them(user):
    user.open(CHAIN)
    for step in (2, 3, 3):
        user.session.seek(step)
        user.press(Key.Key_A, CTRL | Qt.KeyboardModifier.ShiftModifier)
    assert len({*titles(user)}) == 3
    user.window.show_gallery()
    user.click(user.window.open_lesson.back)
    assert user.window.lessons.view.isVisible()


def test_a_presented_page_fills_the_screen_and_hides_no_word(user, tmp_path):
    asked = Question("Which?", ("a", "b", "c"), 1, "So.")
    notes = ["Some words. " * times for times in (2, 12, 50, 110)]
    pages = [Page("Words", note, question=asked) for note in notes]
    view = of_pages(user, tmp_path, *pages, *(Page("Run", note, CHAIN, 2) for note in notes[:3]))
    user.press(Key.Key_F5)
    sizes, widths = [], []
    for index in range(7):
        reader = turned(user, index).reader
        if index < 4:
            user.press(Key.Key_PageDown)
        user.qtbot.wait(50)
        assert not reader.scroll_by(1) and not reader.scroll_by(-1), index
        sizes.append(reader.note.document().defaultFont().pixelSize())
        widths.append(view.stage.width() > 0.95 * view.width())
    assert sizes[0] >= 26 and sizes[0] > sizes[3] >= sizes[4]
    assert widths[4:] == [True, True, False]
    user.press(Key.Key_Escape)
    assert turned(user, 4).stage.width() < 0.75 * view.width()
