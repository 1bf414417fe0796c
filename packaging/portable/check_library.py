"""Fail unless a packaged library exports its entry point alone and needs only the C runtime.

Usage: check_library.py LIBRARY
"""

import re
import sys

import lief

ENTRY_POINT = "sqlite3_flock_init"
SYSTEM_LIBRARY = re.compile(
    r"lib(c|m|dl|pthread)\.so\.\d|ld-linux-[\w-]+\.so\.\d"
    r"|kernel32\.dll|ntdll\.dll|api-ms-win-crt-[\w-]+\.dll"
    r"|/usr/lib/libSystem\.B\.dylib",
    re.IGNORECASE,
)
NEWEST_GLIBC = (2, 28)
# The linker's own names for the address at which a macOS library starts.
MACH_O_HEADER = ("__mh_dylib_header", "___dso_handle")


def exports_and_needs(path: str) -> tuple[list[str], list[str]]:
    binary = lief.parse(path)
    if isinstance(binary, lief.ELF.Binary):
        for requirement in binary.symbols_version_requirement:
            for version in requirement.get_auxiliary_symbols():
                if tuple(map(int, re.findall(r"\d+", str(version.name)))) > NEWEST_GLIBC:
                    sys.exit(f"{path} needs {version.name!s}")
        exports = [str(symbol.name) for symbol in binary.dynamic_symbols if symbol.exported]
        return exports, [str(name) for name in binary.libraries]
    if isinstance(binary, lief.PE.Binary):
        exports = [str(function.name) for function in binary.exported_functions]
        return exports, [str(library.name) for library in binary.imports]
    if isinstance(binary, lief.MachO.Binary):
        names = [str(symbol.name) for symbol in binary.exported_symbols]
        exports = [name.removeprefix("_") for name in names if name not in MACH_O_HEADER]
        own_name = lief.MachO.LoadCommand.TYPE.ID_DYLIB
        return exports, [
            library.name for library in binary.libraries if library.command != own_name
        ]
    sys.exit(f"{path} is not a library")


def main(path: str) -> None:
    exports, needs = exports_and_needs(path)
    if exports != [ENTRY_POINT]:
        sys.exit(f"{path} should export {ENTRY_POINT} alone, but exports {exports}")
    if foreign := [name for name in needs if not SYSTEM_LIBRARY.fullmatch(name)]:
        sys.exit(f"{path} needs {foreign}")
    print(f"{path} exports {ENTRY_POINT}, and needs {', '.join(needs)}")


if __name__ == "__main__":
    main(sys.argv[1])
