"""The pages of the manual and their examples.

Each ```sql block is an example. If the next block is an ```output block, it shows what the example
prints. After a change that moves results, run this file to rewrite those blocks and,
if no page is named, the picture of the karate club:

    python3 tests/shell/manual.py [PAGE ...]
"""

import contextlib
import re
import subprocess
import sys
import tempfile
import textwrap
import zlib
from dataclasses import dataclass
from pathlib import Path

from shell import IMPORT_KARATE, LIBRARY, LOAD, ROOT, new_clone, run_shell

FENCE = re.compile(r"^( *)```(\w*).*\n((?:.*\n)*?) *```$", re.MULTILINE)
END_MARK = "-- end of example --"
PICTURE = ROOT / "docs" / "images" / "karate.svg"


@dataclass
class Example:
    line: int
    sql: str
    output: "re.Match[str] | None"  # The fenced block; its third group is the text.


def pages():
    return sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])


def examples_in(text):
    blocks = list(FENCE.finditer(text))
    return [
        Example(
            text.count("\n", 0, block.start()) + 1,
            textwrap.dedent(block[3]),
            following if following and following[2] == "output" else None,
        )
        for block, following in zip(blocks, [*blocks[1:], None])
        if block[2] == "sql"
    ]


def python_packages(listing="requirements.txt"):
    """The folder beside the library that holds the listed packages, made on first use."""
    requirements = Path(__file__).with_name(listing)
    folder = LIBRARY.parent / f"python-{zlib.crc32(requirements.read_bytes()):x}"
    if not folder.exists():
        with tempfile.TemporaryDirectory(dir=LIBRARY.parent) as scratch:
            fresh = Path(scratch) / "packages"
            pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
            subprocess.run([*pip, "--target", fresh, "--requirement", requirements], check=True)
            with contextlib.suppress(OSError):  # Another suite was faster.
                fresh.rename(folder)
    return folder


def run_examples(examples):
    """What each example prints, in one shell. Raises RuntimeError at an error or a warning."""
    script = "".join(f"{example.sql}.print {END_MARK}\n" for example in examples)
    imports_karate = re.search(r"^\.import .* karate$", script, re.MULTILINE)
    with new_clone() as folder:
        if "build/python" in script:
            (folder / "build" / "python").symlink_to(python_packages())
        result = run_shell(LOAD + ("" if imports_karate else IMPORT_KARATE) + script, folder)
    *printed, _ = result.stdout.split(END_MARK + "\n")
    if len(printed) < len(examples):
        raise RuntimeError(f"the example at line {examples[len(printed)].line}: {result.stderr}")
    if result.returncode != 0 or result.stderr:
        raise RuntimeError(result.stderr)
    return printed


def rewrite_outputs(page):
    text = page.read_text(encoding="utf-8")
    examples = examples_in(text)
    if not any(example.output for example in examples):
        return
    for example, printed in reversed(list(zip(examples, run_examples(examples)))):
        if block := example.output:
            lines = "".join(f"{block[1]}{line}".rstrip() + "\n" for line in printed.splitlines())
            text = text[: block.start(3)] + lines + text[block.end(3) :]
    page.write_text(text, encoding="utf-8")


def draw_picture():
    (picture,) = run_examples([Example(1, "SELECT flock_svg('karate');\n", None)])
    return picture.removesuffix("\n")


if __name__ == "__main__":
    if len(sys.argv) == 1:
        PICTURE.write_text(draw_picture(), encoding="utf-8")
    for path in [Path(name) for name in sys.argv[1:]] or pages():
        rewrite_outputs(path)
