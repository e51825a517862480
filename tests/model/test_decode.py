import gzip

import pytest

from workbench.formats.text import decode
from workbench.model.errors import PuzzleError

TEXT = "title: Café “one” – two\nA in 1..9\n"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding, newline):
    assert decode(TEXT.replace("\n", newline).encode(encoding)) == TEXT


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("text", ["", "A", "東京, 大阪 ∈ {赤, 青, 一}\n"])
def test_utf16_without_a_mark(encoding, text):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize(
    "data",
    [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", bytes(100), gzip.compress(b"A", mtime=0), b"%PDF-1.7\n"],
)
def test_binary_data_is_refused(data):
    with pytest.raises(PuzzleError, match="not a text file"):
        decode(data)


def test_a_cut_file_names_the_line():
    with pytest.raises(PuzzleError, match=r"line 2: .*cut short"):
        decode(TEXT.encode("utf-16")[:-1])
