# SPDX-License-Identifier: GPL-2.0-only
"""Derives from the Unicode database what may stand in for a character that has no glyph."""

import re
import unicodedata
from itertools import chain, combinations
from unicodedata import ucd_3_2_0

LONGEST = 4  # SPELLING_MAX

# Unicode never changes a name or a decomposition. So the output is the same on every Python if it
# comes from the frozen version 3.2, and from later ranges that have no room for more characters.
FULL_RANGES = (
    range(0x0180, 0x0300),  # Latin Extended-B, phonetic and modifier letters
    range(0x03A3, 0x0530),  # the end of Greek, and Cyrillic
    range(0x1D00, 0x1DC0),  # phonetic extensions
    range(0x1E00, 0x1F00),  # Latin Extended Additional
    range(0x2090, 0x209D),  # subscript letters
    range(0x2100, 0x218A),  # letterlike symbols and number forms
    range(0x2C60, 0x2C80),  # Latin Extended-C
    range(0xA722, 0xA7C0),  # Latin Extended-D
    range(0xAB30, 0xAB66),  # Latin Extended-E
)

# What the database does not tell. Each key stands in for the characters of its value.
BY_EYE = {
    "'": "′‵ʹʻʽʾʿˈˊˋ‛❛❜\u0374", '"': "″‶ʺ˝‟❝❞〝〞", "/": "⁄∕", "\\": "∖", "|": "∣ǀ⎮⏐", ":": "∶ː꞉",
    "*": "∗⁎✱✲✳", "~": "∼〜⁓", "^": "⌃", "%": "⁒", "7": "⁊", "=": "⸗゠", "-": "⁃➖˗", "+": "➕✚",
    "<": "⟨〈\u2329❬❮", ">": "⟩〉\u232a❭❯", "«": "≪《⏪", "»": "≫》⏩", "[": "【〔「『", "]": "】〕」』",
    ",": "、", ".": "。", "!": "❗❕❢ǃ", "?": "❓❔", "·": "‧∙⋅・", "•": "‣⦁", "°": "˚∘◦", "…": "⋯",
    "×": "✕⨯", "÷": "➗", "Ø": "∅⌀", "Δ": "∆", "Σ": "∑", "Π": "∏", "≤": "⩽≦", "≥": "⩾≧", "≈": "≃≅",
    "—": "―⎯", "←": "⇐⇦⟵⬅", "↑": "⇑⇧⬆", "→": "⇒⇨⟶➔➜➡⮕", "↓": "⇓⇩⬇", "↔": "⇔⇄⇆⟷", "↕": "⇕⇅",
    "↖": "⇖⬉", "↗": "⇗⬈", "↘": "⇘⬊", "↙": "⇙⬋", "↵": "⏎↩↲", "↻": "⟳🔁🔃🔄", "↯": "⚡🗲🌩",
    "■": "⏹◼◾▪⬛∎", "□": "◻◽▫⬜", "●": "⏺⚫⬤◉🔴🟢", "○": "⚪◯⭕◌◎", "◆": "♦⬥🔶🔷", "◇": "◊♢⋄",
    "▶": "⏵►▸➤", "◀": "⏴◄◂", "▲": "⏶▴🔺🔼", "▼": "⏷▾🔻🔽", "▷": "▹▻", "◁": "◃◅", "△": "▵", "▽": "▿",
    "✓": "✔✅🗸", "✗": "✘✖❌❎☒", "★": "⭐✦✪⋆🌟", "☆": "✩✧", "♥": "❤❣💓💖💗💙💚💛💜🖤🧡", "♡": "🤍",
    "♪": "🎵", "♫": "🎶", "#": "♯", "b": "♭", "☀": "☼🌞🔆🔅", "☁": "🌥🌫", "🌤": "⛅", "☂": "☔",
    "🌧": "⛆⛈🌦", "❄": "❅❆", "☃": "⛄", "☾": "☽🌙🌛🌜", "💧": "💦🌢", "⌂": "🏠🏡", "⧗": "⌛⏳⧖",
    "◷": "⌚⏰⏱⏲" + "".join(map(chr, range(0x1F550, 0x1F568))), "☺": "☻🙂😊", "🔊": "🔈🔉", "🔒": "🔐",
    "📶": "🛜",
}

# Words in the names of Latin letters that are themselves the name of a letter.
NAMED = {
    "ALPHA": "α", "BETA": "β", "GAMMA": "γ", "DELTA": "δ", "IOTA": "ι", "LAMBDA": "λ", "PHI": "φ",
    "CHI": "χ", "UPSILON": "υ", "OMEGA": "ω", "ENG": "ŋ", "ESH": "s", "ETH": "ð", "EZH": "ʒ",
    "YOGH": "ʒ", "SCHWA": "ə", "THORN": "þ", "WYNN": "w", "HENG": "h",
}
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
NEGATION = "\u0338"

_BY_EYE = {c: like for like, characters in BY_EYE.items() for c in characters}


def _is_mark(c: str) -> bool:
    return unicodedata.combining(c) > 0


def _with_fewer_accents(c: str, drawn: set[str]) -> str:
    """Keeps as many accents as some glyph has, and upper ones rather than lower ones."""
    base, *marks = list(unicodedata.normalize("NFD", c))
    if NEGATION in marks or not all(map(_is_mark, marks)):
        return ""
    marks.sort(key=unicodedata.combining, reverse=True)
    for count in range(len(marks), 0, -1):
        for kept in combinations(marks, count):
            composed = unicodedata.normalize("NFC", base + "".join(kept))
            if composed != c and composed in drawn:
                return composed
    return base


def _by_decomposition(c: str, drawn: set[str]) -> str:
    tag, *parts = unicodedata.decomposition(c).split() or [""]
    if not tag.startswith("<"):
        return _with_fewer_accents(c, drawn) if tag else ""
    letters = "".join(chr(int(part, 16)) for part in parts)
    if tag == "<vertical>":
        return ""
    if tag == "<fraction>":
        # With plain digits, 1⅓ would read as eleven thirds.
        above, below = letters.split("⁄")
        return f"{above.translate(RAISED)}/{below.translate(LOWERED)}"
    # An accent that stands alone decomposes to a space and a mark, and is no space.
    return "" if any(map(_is_mark, letters)) else letters


def _by_name(c: str) -> str:
    name = unicodedata.name(c, "")
    if not re.match(r"(LATIN|CYRILLIC|GREEK) .*(LETTER|LIGATURE)", name):
        return ""
    plain = name.split(" WITH ")[0]
    if plain != name and ucd_3_2_0.category(base := _lookup(plain)) != "Cn":
        return base
    words = [NAMED.get(word, word) for word in plain.split()]
    letters = [word for word in words if len(word) <= 2]
    if words[0] != "LATIN" or not letters:
        return ""
    return letters[-1].lower() if "SMALL LETTER" in name else letters[-1].upper()


def _lookup(name: str) -> str:
    try:
        return unicodedata.lookup(name)
    except KeyError:
        return "\uffff"


def _by_category(c: str) -> str:
    return {"Zs": " ", "Zl": " ", "Zp": " ", "Pd": "-"}.get(ucd_3_2_0.category(c), "")


def _plainer(c: str, drawn: set[str]) -> str:
    """Returns drawn characters, other than c itself, that look like it, or nothing."""
    like = _BY_EYE.get(c) or _by_decomposition(c, drawn) or _by_name(c) or _by_category(c)
    parts = [part if part in drawn else _plainer(part, drawn) for part in like if like != c]
    return "".join(parts) if all(parts) else ""


def table(drawn: set[str]) -> dict[str, str]:
    """Returns each character's look-alike. Drawn ones have one too, for a loaded font's sake."""
    known = (c for c in map(chr, range(0xA0, 0x10000)) if ucd_3_2_0.category(c) != "Cn")
    characters = {*known, *map(chr, chain(*FULL_RANGES)), *_BY_EYE}
    return {c: like for c in characters if 0 < len(like := _plainer(c, drawn)) <= LONGEST}
