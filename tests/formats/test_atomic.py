import errno
import os
import time

import pytest

from workbench.formats.atomic import write_atomically
from workbench.model.errors import PuzzleError

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and links")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "a.puzzle"
    path.write_bytes(b"old")
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_replaces_the_file_and_leaves_nothing_else(old):
    write_atomically(old, b"new")
    assert contents(old.parent) == {"a.puzzle": b"new"}


@posix
def test_keeps_permissions_and_gives_a_new_file_the_usual_ones(old):
    write_atomically(old.with_name("new"), b"")
    assert old.with_name("new").stat().st_mode == old.stat().st_mode
    old.chmod(0o640)
    write_atomically(old, b"new")
    assert old.stat().st_mode & 0o777 == 0o640


@posix
def test_writes_through_a_link(old):
    link = old.with_name("link")
    link.symlink_to(old.name)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert old.read_bytes() == b"new"


def test_refuses_a_read_only_file(old):
    old.chmod(0o444)
    with pytest.raises(PuzzleError, match="read-only"):
        write_atomically(old, b"new")
    assert contents(old.parent) == {"a.puzzle": b"old"}


@pytest.mark.parametrize("call", ["fsync", "replace"])
def test_a_failure_leaves_the_old_file_whole(old, monkeypatch, call):
    def fail(*args):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, call, fail)
    with pytest.raises(PuzzleError, match="the disk is full") as caught:
        write_atomically(old, b"new")
    assert caught.value.file == str(old)
    assert contents(old.parent) == {"a.puzzle": b"old"}


@pytest.mark.parametrize(("name", "message"), [("", "a folder"), ("no/a", "doesn't exist")])
def test_says_what_is_wrong_with_the_place(tmp_path, name, message):
    with pytest.raises(PuzzleError, match=message):
        write_atomically(tmp_path / name, b"new")


@pytest.fixture
def reader(old, monkeypatch):
    """Has the file open, and stops it being replaced, as on Windows."""

    def refuse_while_open(*paths, replace=os.replace):
        if not file.closed:
            error = PermissionError(errno.EACCES, "Access is denied")
            error.winerror = 5
            raise error
        replace(*paths)

    if os.name != "nt":
        monkeypatch.setattr(os, "replace", refuse_while_open)
    with open(old, "rb") as file:
        yield file


def test_a_file_that_another_program_holds_on_windows(old, reader):
    with pytest.raises(PuzzleError, match="another program has it open"):
        write_atomically(old, b"new")
    assert contents(old.parent) == {"a.puzzle": b"old"}


def test_a_file_that_is_held_for_a_moment_is_waited_for(old, reader, monkeypatch):
    monkeypatch.setattr(time, "sleep", lambda seconds: reader.close())
    write_atomically(old, b"new")
    assert contents(old.parent) == {"a.puzzle": b"new"}
