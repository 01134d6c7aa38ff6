"""How users' text and figures are written on a page."""

import re

WORD_JOINER = "\u2060"


def plain(value: object) -> str:
    """Markdown that shows this text as it was typed: for messages, labels, captions and help."""
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", str(value))
    # Streamlit makes links, emoji, icons and arrows after escapes are gone. An invisible
    # character breaks those patterns.
    for pattern in (
        r"\\:(?=[\w+]|\\[/+-])(?!\d\d\b)",
        r"\\@",
        r"www(?=\\\.)",
        r"\\[-<>](?=\\[-=>])",
    ):
        escaped = re.sub(pattern, rf"\g<0>{WORD_JOINER}", escaped)
    return escaped.replace("\n", "  \n")


def distance(value: float, unit: str) -> str:
    return f"{value:,.2f} {unit}"


def percent(share: float, decimals: int = 1, *, signed: bool = False) -> str:
    return f"{share:{'+' if signed else ''}z.{decimals}%}"


def duration(seconds: float) -> str:
    if seconds < 60:
        return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds:.2f} s"
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes} min {rest} s" if rest else f"{minutes} min"
