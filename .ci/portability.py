#!/usr/bin/env python3
"""Compiles every source file for syntax with other toolchains: portability.py BUILD [options].

MinGW-w64 stands for Windows, and Clang with libc++ for macOS. The libraries' headers are this
system's, and nothing is linked or run.
"""

import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Target:
    """What the files of one target share."""

    flags: tuple[str, ...]
    precompiled: str | None


def target_of(command: str) -> Target:
    words: list[str] = shlex.split(command)
    flags: list[str] = []
    precompiled: str | None = None
    for before, word in zip(words, words[1:]):
        if before == "-isystem" and word != "/usr/include":
            flags += [before, word]
        elif before == "-include":
            precompiled = word
        elif word.startswith(("-D", "-I", "-std=")):
            flags.append(word)
    return Target(tuple(flags), precompiled)


def library_headers(folder: Path) -> Path:
    """/usr/include without the C library's own headers, which would shadow MinGW's."""
    listed: str = subprocess.check_output(["dpkg-query", "--listfiles", "libc6-dev", "linux-libc-dev"], text=True)
    own: set[str] = {Path(line).name for line in listed.splitlines() if "/include/" in line}
    folder.mkdir()
    for top in (Path("/usr/include"), *Path("/usr/include").glob("*-linux-gnu")):
        for entry in top.iterdir():
            if entry.name not in own and not (folder / entry.name).exists():
                (folder / entry.name).symlink_to(entry)
    # On Windows these come from libiconv, which Debian does not build for MinGW.
    (folder / "iconv.h").write_text(
        '#include <cstddef>\nusing iconv_t = void*;\niconv_t iconv_open(const char*, const char*);\n'
        'std::size_t iconv(iconv_t, char**, std::size_t*, char**, std::size_t*);\nint iconv_close(iconv_t);\n')
    return folder


def compile_all(compiler: list[str], files: dict[Path, Target], scratch: Path) -> int:
    """Prints each failure, and returns how many there were."""
    headers: dict[Target, list[str]] = {}

    def precompile(number: int, target: Target) -> None:
        headers[target] = []
        if target.precompiled is None:
            return
        header: Path = scratch / f"{number}.h"
        header.write_text(f'#include "{target.precompiled}"\n')
        suffix: str = ".pch" if "clang" in compiler[0] else ".gch"
        subprocess.run([*compiler, *target.flags, "-x", "c++-header", header, "-o", f"{header}{suffix}"], check=True)
        headers[target] = ["-include", str(header)]

    def check(path: Path) -> str:
        done = subprocess.run([*compiler, *files[path].flags, *headers[files[path]], "-fsyntax-only", path],
                              capture_output=True, text=True)
        return done.stderr if done.returncode else ""

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(precompile, range(len(files)), set(files.values())))
        failures: list[str] = [text for text in pool.map(check, files) if text]
    print("".join(failures), end="")
    return len(failures)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--only", choices=["mingw", "libc++"])
    parser.add_argument("--files", nargs="*", default=[""], help="only the files whose paths hold one of these")
    parser.add_argument("--headers", nargs="*", default=[], help="folders to search first, such as those of a newer fmt")
    arguments: argparse.Namespace = parser.parse_args()
    build: Path = arguments.build.resolve()
    files: dict[Path, Target] = {
        Path(entry["file"]): target_of(entry["command"])
        for entry in json.loads((build / "compile_commands.json").read_text())
        if not Path(entry["file"]).is_relative_to(build) and any(part in entry["file"] for part in arguments.files)}
    first: list[str] = [word for folder in arguments.headers for word in ("-isystem", folder)]
    failed: int = 0
    for name in [arguments.only] if arguments.only else ["mingw", "libc++"]:
        with tempfile.TemporaryDirectory() as scratch:
            compiler: list[str] = ["clang++-22", "-stdlib=libc++", "-fPIC", "-fpch-instantiate-templates"]
            if name == "mingw":
                compiler = ["x86_64-w64-mingw32-g++-posix", "-DNOMINMAX", "-DWIN32_LEAN_AND_MEAN",
                            "-idirafter", str(library_headers(Path(scratch) / "include"))]
            count: int = compile_all([*compiler, "-w", *first], files, Path(scratch))
        print(f"{name}: {len(files) - count} of {len(files)} files compile", flush=True)
        failed += count
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
