import json

from course_pages import LESSONS
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication, QPushButton, QToolTip
from user import User

from workbench.app.document import course
from workbench.engine.core.events import Event
from workbench.gui.controls.settings import settings_path
from workbench.gui.dialogs.manual import Manual
from workbench.gui.dialogs.practice.picture import Answer
from workbench.gui.pictures.graph_handles import has_handles
from workbench.model.plan import Plan
from workbench.paths import PUZZLES
from workbench.trace.narration.phrases import plain_text
from workbench.trace.narration.sentences import caption


def offered(user, text):
    return next(b for b in user.window.invitation.findChildren(QPushButton) if b.text() == text)


def reading(user, lesson):
    user.until(lambda: user.window.lessons.book.lesson == lesson)
    return user.window.lessons.view


def answer_rightly(user, view, question):
    if question.options:
        user.click(view.reader.options[question.right])
        return
    sheet = view.stage.sheet
    sheet.repaint()
    for index in view.stage.quiz.question.answer:
        spot = next(spot for spot in sheet.spots if spot.target == Answer(index))
        place = (spot.rect.center() * sheet.scale).toPoint()
        user.qtbot.mouseClick(sheet, Qt.MouseButton.LeftButton, pos=place)


def tip_at(widget, point):
    QApplication.sendEvent(
        widget, QHelpEvent(QEvent.Type.ToolTip, point, widget.mapToGlobal(point))
    )
    said = QToolTip.text()
    QToolTip.hideText()
    return said


def test_the_whole_course_can_be_taken_from_the_first_screen(user):
    user.click(offered(user, "Start the course"))
    for lesson in LESSONS.values():
        view = reading(user, lesson)
        reader, stage = view.reader, view.stage
        for page in lesson.pages:
            user.until(lambda stage=stage: stage.ready and not stage.session.playback.waiting)
            assert reader.title.text() == page.title and not stage.fault
            if page.question:
                assert reader.asked.isVisible() != stage.sheet.isVisible(), "it is asked once"
                answer_rightly(user, view, page.question)
                user.click(reader.next)
                assert reader.verdict.text() == "Right" and reader.asked.isVisible(), page.title
            for _ in page.steps:
                user.until(lambda stage=stage: not stage.session.playback.waiting)
                user.click(reader.next)
    assert user.window.gallery.isVisible()
    assert user.window.invitation.text.text() == "You have finished the course."


def at_page(user, name, index):
    user.window.files.open(next(path for path in course.lessons() if path.stem == name))
    view = reading(user, LESSONS[name])
    user.window.lessons.book.go(index)
    user.until(lambda: view.stage.ready and not view.stage.session.playback.waiting)
    QApplication.processEvents()
    return view.reader


def test_the_gallery_offers_one_way_on_from_where_the_learner_is(user):
    window, second = user.window, LESSONS["2-forward-checking"]
    user.click(at_page(user, "1-backtracking", 6).next)
    user.click(reading(user, second).leave)
    assert window.open_lesson.isVisible() and not window.invitation.isVisible()
    user.click(window.open_lesson.shut)
    assert window.invitation.text.text() == "Next lesson: 2. Forward checking"
    user.click(offered(user, "Continue the course"))
    assert reading(user, second).isVisible()


def test_the_buttons_stay_put_on_a_page_of_words_alone(user):
    def places():
        QApplication.processEvents()
        back, on = reader.back.geometry().topLeft(), reader.next.geometry().topRight()
        return [reader.mapTo(user.window, corner) for corner in (back, on)]

    reader = at_page(user, "2-forward-checking", 6)
    user.click(reader.next)
    before = places()
    user.click(reader.next)
    assert reader.title.text() == "How hard to look" and places() == before
    assert user.window.lessons.view.minimumSizeHint().width() < user.window.width() - 100


def test_a_wrong_choice_is_marked_on_the_options_and_not_said_again(user):
    reader = at_page(user, "1-backtracking", 0)
    assert reader.next.objectName() != "primary"
    user.click(reader.options[0])
    assert reader.next.objectName() == "primary"
    user.click(reader.next)
    marks = [option.mark.text() * option.mark.isVisible() for option in reader.options[:3]]
    assert marks == ["✗", "", "✓"] and not reader.reasons.isVisible()


def test_missed_pairs_are_named_and_their_reasons_left_to_the_page(user):
    reader = at_page(user, "4-path-consistency", 2)
    user.click(reader.next)
    assert reader.reasons.text() == "You missed (1, 2) and (2, 1)."


def test_the_gallery_and_help_list_every_lesson(user):
    titles = [f"{number}. {each.title}" for number, each in enumerate(LESSONS.values(), 1)]
    actions = offered(user, "Go to a lesson").menu().actions()
    assert [action.text() for action in actions] == titles
    actions[1].trigger()
    reading(user, LESSONS["2-forward-checking"])
    user.menu(titles[2])
    assert reading(user, LESSONS["3-arc-consistency"]).isVisible()


def test_settings_that_remember_the_tour_still_load(qtbot):
    settings_path().parent.mkdir(parents=True, exist_ok=True)
    settings_path().write_text(json.dumps({"tour seen": True, "recent": [__file__]}))
    user = User(qtbot)
    assert user.window.invitation.isVisible() and len(user.window.gallery.recent) == 1
    user.leave()


def test_a_term_in_a_note_is_explained_on_hover(user):
    user.window.files.open(course.lessons()[0])
    note = reading(user, LESSONS["1-backtracking"]).reader.note
    note.show_note("🙂🙂 An **arc** and a wipeout.")
    for word in ("arc", "wipeout"):
        cursor = note.document().find(word)
        cursor.setPosition(cursor.selectionStart() + 1)
        assert f"{word}: " in tip_at(note.viewport(), note.cursorRect(cursor).center())


def test_a_term_in_the_sentence_about_a_step_is_too(user):
    user.open(b"A, B in 1..2\nA != B\n")
    user.session.go_to(2)
    assert user.said.endswith("Every value of A has a support in B under A ≠ B.")
    view = user.narration.view
    view.repaint()
    tips = [tip_at(view, QPoint(x, view.height() // 2)) for x in range(0, view.width(), 10)]
    found = dict.fromkeys(tip.removeprefix("<qt>").partition(":")[0] for tip in tips if tip)
    assert list(found) == ["value", "support"]


def test_the_page_on_levels_opens_on_words_and_leads_to_the_glossary(user):
    user.menu("Consistency levels")
    manual = user.window.findChild(Manual)
    before_the_table = manual.pages["levels"].partition("\n## ")[0]
    assert "Arc consistency" in before_the_table and not set("`|") & set(before_the_table)
    user.menu("Glossary")
    assert "support (supported, unsupported): A value" in manual.text.toPlainText()


def test_a_wipeout_under_assignments_does_not_condemn_the_whole_map(user):
    reader = at_page(user, "2-forward-checking", 2)
    stage = user.window.lessons.view.stage
    for _ in range(2):
        user.click(reader.next)
        user.until(lambda: not stage.session.playback.waiting)
    said = plain_text(caption(stage.session.moment).text)
    assert said == "SA has no value left, so there is no solution with the values assigned."
    assert reader.next.text() == "Next"


def test_the_graph_shows_no_arcs_before_any_is_revised_and_no_answer_before_it_is_given(user):
    for page in (("1-backtracking", 1), ("2-forward-checking", 6)):
        at_page(user, *page)
        session = user.window.lessons.view.stage.session
        assert not has_handles(session.scene())
    reader = at_page(user, "4-path-consistency", 6)
    assert has_handles(session.scene()) and not any(session.moment.lonely)
    user.click(reader.next)
    user.until(lambda: any(session.moment.lonely))


def test_a_verdict_under_assignments_says_so(user):
    user.open(str(PUZZLES / "australia-wa-q.puzzle"))
    user.session.set_plan(Plan(("ac3",)))
    user.settle()
    user.session.go_to_next(Event.VERDICT)
    user.until(lambda: "That proves there is no solution with the values assigned" in user.said)
