#!/usr/bin/env python3
"""Runs clang-tidy on the project's files in a build folder: tidy.py BUILD [PART OF A PATH …].

The folder must be that of the preset "edit", which compiles each file by itself.

A pass is remembered by the content of the file, of the project headers that it includes, of its
flags and of the checks, so that only what changed is checked again.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TIDY: str = "clang-tidy-22"
ROOT: Path = Path(__file__).resolve().parent.parent
CACHE: Path = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "sarahlab-tidy"


def with_includes(path: Path, found: set[Path]) -> set[Path]:
    if path.is_file() and path not in found:
        found.add(path)
        for name in re.findall(r'^#include "(.+?)"', path.read_text(), re.MULTILINE):
            with_includes(ROOT / name, found)
    return found


def clang_flags(command: str) -> list[str]:
    """Without GCC's precompiled headers, which clang cannot read, and without the file names."""
    words: list[str] = shlex.split(command)
    kept: list[str] = []
    for before, word in zip(words, words[1:]):
        if before == "-isystem":
            kept += [before, word]
        elif word.startswith(("-D", "-I", "-std=", "-fPI")):
            kept.append(word)
    return kept


def check(path: Path, flags: list[str], version: str) -> str:
    """Returns the findings, which are empty for a pass."""
    configs: set[Path] = {folder / ".clang-tidy" for folder in path.parents if folder.is_relative_to(ROOT)}
    key = hashlib.sha256((version + " ".join(flags).replace(str(ROOT), "")).encode())
    for source in sorted(with_includes(path, set()) | {c for c in configs if c.is_file()}):
        key.update(source.read_bytes())
    stamp: Path = CACHE / key.hexdigest()
    if stamp.exists():
        return ""
    done = subprocess.run([TIDY, "--quiet", path, "--", *flags], capture_output=True, text=True)
    if done.returncode:
        return done.stdout or done.stderr or f"{path}: {TIDY} failed\n"
    stamp.touch()
    return ""


def main(build: Path, parts: list[str]) -> int:
    if "SARAHLAB_UNITY:BOOL=OFF" not in (build / "CMakeCache.txt").read_text():
        sys.exit(f"{build} compiles whole folders at once. Use the folder of: cmake --preset edit")
    CACHE.mkdir(parents=True, exist_ok=True)
    version: str = subprocess.check_output([TIDY, "--version"], text=True)
    commands: dict[Path, list[str]] = {
        Path(entry["file"]): clang_flags(entry["command"])
        for entry in json.loads((build / "compile_commands.json").read_text())
        if not Path(entry["file"]).is_relative_to(build)
        and (not parts or any(part in entry["file"] for part in parts))
    }
    failed: int = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for findings in pool.map(lambda path: check(path, commands[path], version), commands):
            print(findings, end="", flush=True)
            failed += bool(findings)
    print(f"clang-tidy checked {len(commands)} files; {failed} have findings")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), sys.argv[2:]))
