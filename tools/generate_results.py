#!/usr/bin/env python3
"""Generates the Python client's result types from the records in protocol/Results and protocol/Events."""

import argparse
import graphlib
import re
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OUTPUT = ROOT / "clients/python/oledd/results.py"
HEAD = '''\
# Generated from protocol/Results and protocol/Events by tools/generate_results.py. Do not edit.
"""What calls return: plain dictionaries, which may gain keys in later releases. A key without a value is left out."""

from typing import Literal, TypedDict
'''

SUMMARY = r"/// <summary>((?:(?!</summary>).)*)</summary>\s*"
RECORD = re.compile(SUMMARY + r"public sealed record (\w+)\n\{(.*?)\n\}", re.DOTALL)
PROPERTY = re.compile(SUMMARY + r"public (?:required )?(\S+) (\w+) \{ get; init; \}", re.DOTALL)

# Python has the C# names, except for these.
NAMES = {
    "bool": "bool", "int": "int", "long": "int", "double": "float", "string": "str", "byte[]": "bytes",
    "PanelEvent": "Event", "PanelStatus": "Status", "WearReport": "Wear",
}


def prose(summary: str) -> str:
    text = re.sub(r'<see cref="(\w+)"/>|<c>(.*?)</c>', lambda tag: f"`{tag[1] or tag[2]}`", summary)
    return " ".join(text.replace("///", "").split())


def python_type(csharp: str) -> str:
    csharp = csharp.removesuffix("?")
    if entry := re.fullmatch(r"IReadOnlyList<(.*)>", csharp):
        return f"list[{python_type(entry[1])}]"
    return NAMES.get(csharp, csharp)


def typed_dict(summary: str, name: str, body: str) -> Iterator[str]:
    properties = PROPERTY.findall(body)
    if len(properties) != body.count("{ get;"):
        sys.exit(f"Each property of {name} needs a summary, and must be written as the others are.")
    total = ", total=False" if any(csharp.endswith("?") for _, csharp, _ in properties) else ""
    yield f"class {python_type(name)}(TypedDict{total}):"
    yield textwrap.fill(f'"""{prose(summary)}"""', 120, initial_indent="    ", subsequent_indent="    ")
    yield ""
    for meaning, csharp, key in properties:
        annotation = "EventName" if (name, key) == ("PanelEvent", "Event") else python_type(csharp)
        yield textwrap.fill(prose(meaning), 120, initial_indent="    #: ", subsequent_indent="    #: ")
        yield f"    {re.sub('(?<=.)(?=[A-Z])', '_', key).lower()}: {annotation}"


def types_in(body: str) -> list[str]:
    return [word for _, csharp, _ in PROPERTY.findall(body) for word in re.findall(r"\w+", csharp)]


def generate() -> str:
    source = "".join(path.read_text() for path in sorted(ROOT.glob("protocol/[RE]*/*.cs")))
    events = "".join(f'    "{event}",\n' for event in re.findall(r'const string \w+ = "(.*)";', source))
    records = {name: (summary, name, body) for summary, name, body in RECORD.findall(source)}
    uses = {name: [used for used in types_in(body) if used in records] for _, name, body in records.values()}
    classes = ["\n".join(typed_dict(*records[name])) for name in graphlib.TopologicalSorter(uses).static_order()]
    return "\n\n\n".join([f"{HEAD}\nEventName = Literal[\n{events}]", *classes]) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if the file is out of date")
    if not parser.parse_args().check:
        OUTPUT.write_text(generate())
    elif OUTPUT.read_text() != generate():
        sys.exit(f"{OUTPUT.relative_to(ROOT)} is out of date; run tools/generate_results.py")


if __name__ == "__main__":
    main()
