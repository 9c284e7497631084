"""Text files, as editors and shells save them."""
import json
from pathlib import Path

from .verdicts import Undecided

MAX_FILE_BYTES = 256 << 20


def text_of(path: Path) -> str:
    with path.open("rb") as file:
        data = file.read(MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        raise Undecided(f"{str(path)!r} is past the limit of 256 MiB")
    text = data.decode(json.detect_encoding(data), errors="replace")
    if "\0" in text:
        raise Undecided(f"{str(path)!r} is not text")
    return text.replace("\r\n", "\n").replace("\r", "\n")
