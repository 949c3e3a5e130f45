"""Finds a text file's encoding, and decodes it without ever replacing a character."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from typing import BinaryIO

from lcadb.formats.options import python_encoding
from lcadb.model.errors import InputError
from lcadb.model.findings import Findings, Place, finding, quoted

CHUNK = 1 << 18

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NON_ASCII_LINE = re.compile(rb"^[^\n\x80-\xff]*[\x80-\xff][^\n]*", re.MULTILINE)
_NON_ASCII_RUN = re.compile(r"[^\x00-\x7f]+")
_KANA = re.compile("[\u3041-\u30ff]{2}")
_WESTERN_SIGNS = "\xa0°±²³µ·×–—‘’‚“”„«»…€£¥§©®™‰½¼¾•´¿¡ºª\xad"
_WESTERN_LETTERS = "äöüßàáâãåæçèéêëìíîïñòóôõøùúûœÿ"


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a file's first bytes prove."""
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    even, odd = head[:400:2].count(0), head[1:400:2].count(0)
    if marked is None and max(even, odd) > 8 * min(even, odd) + len(head[:400]) // 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    return marked


def decoded_chunks(stream: BinaryIO, encoding: str, file: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    while True:
        chunk = stream.read(CHUNK)
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeError as error:
            if isinstance(error, UnicodeDecodeError):
                line += error.object[: error.start].count(b"\n")
            message = f"This is not {encoding} text. Name the encoding, such as --encoding shift_jis."
            raise InputError([finding("unknown-encoding", message, Place(file, line))]) from None
        if text:
            yield text
        if not chunk:
            return
        line += text.count("\n")


def decoded_lines(stream: BinaryIO, encoding: str, file: str) -> Iterator[str]:
    """With their ends, which may be LF, CR LF or CR."""
    rest: list[str] = []
    for chunk in decoded_chunks(stream, encoding, file):
        rest.append(chunk)
        if "\n" in chunk or "\r" in chunk:
            *whole, last = io.StringIO("".join(rest), newline="").readlines()
            rest = [last]
            yield from whole
    yield "".join(rest).removesuffix("\x1a")


def find_encoding(open_file: Callable[[], BinaryIO], given: str | None, file: str, findings: Findings) -> str:
    """A mark or valid UTF-8 beyond ASCII settles it; then `given`; then the one code page that makes sense."""
    with open_file() as stream:
        if marked := marked_encoding(stream.read(400)):
            return marked
    with open_file() as stream:
        decoder, sample, is_utf8 = codecs.getincrementaldecoder("utf-8")(), list[bytes](), True
        while len(sample) < 500 or is_utf8:
            chunk = stream.read(CHUNK) + stream.readline(CHUNK)
            try:
                decoder.decode(chunk, final=not chunk)
            except UnicodeDecodeError:
                is_utf8 = False
            if not chunk:
                break
            if len(sample) < 500 and not chunk.isascii():
                sample += _NON_ASCII_LINE.findall(chunk)[:500]
    if given and not (is_utf8 and sum(len(line) - len(line.decode()) for line in sample[:50]) > 4):
        return python_encoding(given)
    return "utf-8" if is_utf8 else _guess_code_page(b"\n".join(sample), file, findings)


def _guess_code_page(sample: bytes, file: str, findings: Findings) -> str:
    # General detectors misjudge short, mostly ASCII tables. These tests ask whether the letters are ones in use.
    readings = {}
    for encoding, makes_sense in _CODE_PAGES.items():
        try:
            text = sample.decode(encoding)
        except UnicodeDecodeError:
            continue
        if makes_sense(text):
            readings[encoding] = text
    with_kana = {encoding: text for encoding, text in readings.items() if _KANA.search(text)}
    with_kana.pop("gb18030", None)  # it has the kana at the same codes as EUC-JP
    # Two kanji in a row are a word. Misread as Western text, they are stray quotes and dashes.
    if readings.keys() == {"cp932", "cp1252"} and re.search("[\u4e00-\u9fff]{2}", readings["cp932"]):
        del readings["cp1252"]
    readings = with_kana or readings
    if len(readings) != 1:
        could_be = f"It could be {' or '.join(readings)}" if readings else "No common code page fits it"
        message = f"The file is not UTF-8. {could_be}: name its encoding, such as --encoding shift_jis."
        raise InputError([finding("unknown-encoding", message, Place(file))])
    [(encoding, text)] = readings.items()
    example = re.search(r"[ \w]{0,15}[^\x00-\x7f][ \w]{0,15}", text)
    message = f"Read as {encoding}, which gives {quoted(example and example[0])}. If not, pass --encoding."
    findings.add(finding("guessed-encoding", message, Place(file), subject=encoding))
    return encoding


def _mostly_common(encoding: str, last_lead_byte: int, first_lead_byte: int = 0x81) -> Callable[[str], bool]:
    """Double-byte code pages put their signs and everyday characters first, and the rare ones after."""

    def makes_sense(text: str) -> bool:
        common = total = 0
        for run in _NON_ASCII_RUN.finditer(text):
            total += len(run[0])
            before, after = text[run.start() - 1 : run.start()], text[run.end() : run.end() + 1]
            # A lone ideograph inside a Latin word is a Western accent or apostrophe, misread.
            if len(run[0]) == 1 and run[0] >= "\u4e00" and (before.islower() or after.islower()):
                continue
            for character in run[0]:
                code = character.encode(encoding)
                if len(code) == 2:
                    in_range = first_lead_byte <= code[0] <= last_lead_byte
                    common += in_range and (encoding == "cp932" or code[1] >= 0xA1)
                else:
                    common += len(run[0]) > 2  # a word in half-width katakana
        return common >= 0.85 * total

    return makes_sense


def _is_western(text: str) -> bool:
    runs = _NON_ASCII_RUN.findall(text)
    usual = set(_WESTERN_SIGNS + _WESTERN_LETTERS + _WESTERN_LETTERS.upper())
    # A superscript or a fraction before a letter is a Central European letter, misread.
    misread = re.search("[³¹¼¾¿£¥][a-z]", text)
    return not misread and all(len(run) <= 3 and usual.issuperset(run) for run in runs)


def _is_cyrillic(text: str) -> bool:
    words = re.findall(r"[^\W\d_]*[\u0400-\u04ff][^\W\d_]*", text)
    spelled = [word for word in words if re.fullmatch("[А-ЯЁ]?[а-яё]{2,}", word)]
    return len(spelled) >= max(2, len(words) / 2)


_CODE_PAGES: dict[str, Callable[[str], bool]] = {
    "cp932": _mostly_common("cp932", 0x98),
    "cp1252": _is_western,
    "gb18030": _mostly_common("gb18030", 0xD7, 0xA1),
    "euc_jp": _mostly_common("euc_jp", 0xCF, 0xA1),
    "cp1251": _is_cyrillic,
}
