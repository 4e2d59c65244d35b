"""Keeps names, titles and messages plain text in each kind of output."""
import re


def one_line(text: str) -> str:
    """Spells out control characters, and the bytes of a file name that are not UTF-8."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]", lambda found: ascii(found[0])[1:-1], text)


def for_markdown(text: str) -> str:
    # Underscores within a word, and brackets that make no link, mean nothing and stay readable.
    return re.sub(r"[\\`*<>|&$~#]|(?<![^\W_])_|_(?![^\W_])|\](?=[(\[:])", r"\\\g<0>", one_line(text))


def for_csv(text: str) -> str:
    """Spreadsheets take a field as text after an apostrophe; quoting it is not enough."""
    line = one_line(text)
    return f"'{line}" if re.match(r"\s*[=+@-]|'", line) else line
