#!/usr/bin/env python3
"""Generates the clients' item types, and the daemon's table of them, from protocol/layer.schema.json.

An item type needs three things in the schema: its name in item's "type", a branch in item's "allOf", and the
definition that the branch refers to. The definition and each of its fields need a "description".
"""

from __future__ import annotations

import argparse
import json
import keyword
import re
import sys
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

ROOT = Path(__file__).resolve().parent.parent
NOTICE = "Generated from protocol/layer.schema.json by tools/generate_items.py. Do not edit."
COLUMNS = 120

# Names are those of the schema in PascalCase, except for these, which the libraries were released with.
CSHARP_TYPES = {
    "blend": "BlendMode", "format": "PixelLayout", "valign": "VerticalAlign", "frame": "BitmapFrame",
    "condition": "SizeRange",
}
CSHARP_PROPERTIES = {"font": "Fonts", "format": "Layout", "equals": "EqualTo"}
PYTHON_TYPES = {"item": "Placed", "format": "PixelFormat", "condition": "SizeRange"}
# The fields that a C# constructor takes, and whether they are optional there. Any others become properties.
CSHARP_CONSTRUCTORS: dict[str, tuple[Sequence[str], bool]] = {
    "frame": (["data", "duration"], False),
    "condition": (["min-width", "max-width", "min-height", "max-height"], True),
}
# Definitions whose item types share an abstract base in C#.
CSHARP_BASES = {"stack"}
# C# has no unions, so a field of several types is a property for each. A "value" has these besides Value.
CSHARP_VALUES = {"string": "Source", "IReadOnlyList<double>": "Samples", "IReadOnlyList<double?>": "Samples"}

Schema = dict[str, Any]


class SchemaError(Exception):
    """The schema has something that cannot be generated."""


@dataclass(frozen=True)
class Type:
    python: str
    csharp: str
    # Turns a nullable C# value, which goes in the braces, into JSON.
    to_json: str = "{}"


@dataclass
class Field:
    name: str
    description: str
    types: list[Type]
    required: bool


@dataclass
class Record:
    """An object of the schema. If it defines items, `item_types` has their names."""

    name: str
    description: str
    fields: list[Field]
    item_types: list[str] = field(default_factory=list)


PLAIN_TYPES = {
    "boolean": Type("bool", "bool"),
    "integer": Type("int", "int"),
    "number": Type("float", "double"),
    "string": Type("str", "string"),
}
# Definitions that are more, or less, to a client than their JSON type says.
SPECIAL_TYPES = {
    "data": Type("Pixels", "byte[]", "Wire.Bytes({})"),
    "duration": Type("Duration", "TimeSpan", "Wire.Duration({})"),
    "delay": Type("Duration", "TimeSpan", "Wire.Duration({})"),
    "list": PLAIN_TYPES["string"],
    "iconName": PLAIN_TYPES["string"],
    "item": Type("Item", "Item", "{}?.ToJson()"),
}


def pascal_case(name: str) -> str:
    return "".join(word[0].upper() + word[1:] for word in re.split("[-_]", name))


def csharp_name(name: str) -> str:
    return CSHARP_TYPES.get(name, pascal_case(name))


def python_name(name: str) -> str:
    return PYTHON_TYPES.get(name, pascal_case(name))


def quoted(words: list[str]) -> str:
    return ", ".join(f'"{word}"' for word in words)


class Model:
    """The item types, and the objects and enums that their fields use."""

    def __init__(self, schema: Schema) -> None:
        self.definitions: dict[str, Schema] = schema["$defs"]
        self.enums: dict[str, Schema] = {}
        self.objects: dict[str, Record] = {}
        item = self.definitions["item"]
        self.base = self._record("item", item)
        self.items = [self._item(branch) for branch in item["allOf"]]
        self.item_types = [name for record in self.items for name in record.item_types]
        if unmatched := set(self.item_types) ^ set(item["properties"]["type"]["enum"]):
            raise SchemaError(f'{quoted(sorted(unmatched))} must be in both the "type" and the "allOf" of item')

    def _item(self, branch: Schema) -> Record:
        record = self._record(*self._resolve("", branch["then"]))
        record.item_types = branch["if"]["properties"]["type"]["enum"]
        return record

    def _record(self, name: str, schema: Schema) -> Record:
        required = schema.get("required", [])
        fields = [
            Field(key, self._description(f"{name}.{key}", value), self._types(key, value), key in required)
            for key, value in schema.get("properties", {}).items()
            if (name, key) != ("item", "type")
        ]
        return Record(name, self._description(name, schema), fields)

    def _description(self, name: str, schema: Schema) -> str:
        description = schema.get("description") or self._resolve(name, schema)[1].get("description")
        if not description:
            raise SchemaError(f"{name} needs a description")
        return str(description)

    def _resolve(self, name: str, schema: Schema) -> tuple[str, Schema]:
        """Follows a reference. A type is named after its definition, or else after its field."""
        if "$ref" not in schema:
            return name, schema
        name = schema["$ref"].split("/")[-1]
        if name not in self.definitions:
            raise SchemaError(f"there is no definition of {name}")
        return name, self.definitions[name]

    def _types(self, name: str, schema: Schema) -> list[Type]:
        is_shared = "$ref" in schema
        name, schema = self._resolve(name, schema)
        if is_shared and name in SPECIAL_TYPES:
            return [SPECIAL_TYPES[name]]
        if "anyOf" in schema:
            return [one for choice in schema["anyOf"] for one in self._types(name, choice)]
        if "enum" in schema:
            if self.enums.setdefault(name, schema)["enum"] != schema["enum"]:
                raise SchemaError(f"two different enums are called {name}; give one a definition of its own")
            python = python_name(name) if is_shared else f"Literal[{quoted(schema['enum'])}]"
            return [Type(python, csharp_name(name), "Wire.Choice({})")]
        kinds = schema["type"] if isinstance(schema.get("type"), list) else [schema.get("type")]
        return [self._type(name, kind, schema) for kind in kinds if kind != "null"]

    def _type(self, name: str, kind: str, schema: Schema) -> Type:
        if kind == "object":
            if name not in self.objects:
                # The entry comes first, because an object may hold others of its kind.
                self.objects[name] = Record(name, "", [])
                self.objects[name] = self._record(name, schema)
            return Type(python_name(name), csharp_name(name), "{}?.ToJson()")
        if kind == "array":
            entry, *others = self._types(name, schema["items"])
            if others:
                raise SchemaError(f"the entries of {name} must be of one type")
            python, csharp = (" | None", "?") if "null" in schema["items"].get("type", "") else ("", "")
            to_json = f"Wire.List({{}}, entry => {entry.to_json.format('entry')})"
            return Type(f"Sequence[{entry.python}{python}]", f"IReadOnlyList<{entry.csharp}{csharp}>", to_json)
        if kind not in PLAIN_TYPES:
            raise SchemaError(f"{name} needs a type")
        return PLAIN_TYPES[kind]


def python_items(model: Model) -> Iterator[str]:
    yield f'''\
# {NOTICE}
"""What the daemon can draw on a layer, as dictionaries that a type checker understands. docs/pages.md explains them."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import timedelta
from typing import Literal, TypedDict, Union

Pixels = Union[bytes, bytearray, memoryview]

Duration = Union[float, timedelta, str]
"""A number of seconds, or a text such as "500ms", "5min" or "never"."""
'''
    for name, schema in model.enums.items():
        if schema is model.definitions.get(name):
            yield f"{python_name(name)} = Literal[{quoted(schema['enum'])}]"
    for record in [*model.objects.values(), model.base, *model.items]:
        yield "\n"
        yield from python_record(record)
    yield "\n\nItem = Union["
    yield from (f"    {python_name(record.name)}," for record in model.items)
    yield "]"


def python_record(record: Record) -> Iterator[str]:
    name = python_name(record.name)
    keys = {"type": f"Literal[{quoted(record.item_types)}]"} if record.item_types else {}
    keys.update({one.name: " | ".join(choice.python for choice in one.types) for one in record.fields})
    bases = ["Placed"] if record.item_types else []
    if not all(key.isidentifier() and not keyword.iskeyword(key) for key in keys):
        # A class body cannot spell such keys.
        bases.append(f"_{name}Keys")
        yield f'{bases[-1]} = TypedDict("{bases[-1]}", {{'
        for key, annotation in keys.items():
            spelling = annotation.replace('"', "'")
            yield f'    "{key}": "{spelling}",'
        yield "}, total=False)\n\n"
        keys = {}
    yield f"class {name}({', '.join(bases or ['TypedDict'])}, total=False):"
    yield textwrap.fill(f'"""{record.description}"""', COLUMNS, initial_indent="    ", subsequent_indent="    ")
    if keys:
        yield ""
        yield from (f"    {key}: {annotation}" for key, annotation in keys.items())


def csharp_items(model: Model) -> Iterator[str]:
    yield f"""\
// <auto-generated>{NOTICE}</auto-generated>
#nullable enable

using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;
"""
    yield from csharp_type(model.base.description, "abstract record Item", [
        *csharp_properties(model.base.fields),
        "private protected abstract string Kind { get; }",
        'internal JsonObject ToJson() => Wire.Object([("type", Kind), .. CommonFields(), .. Fields()]);',
        "private protected abstract (string, JsonNode?)[] Fields();",
        f"private (string, JsonNode?)[] CommonFields() =>\n{csharp_json(model.base.fields)};",
    ])
    for record in model.items:
        yield ""
        yield from csharp_item(record)
    for record in model.objects.values():
        yield ""
        yield from csharp_object(record)
    for name, schema in model.enums.items():
        descriptions = schema.get("enumDescriptions") or [f'"{choice}".' for choice in schema["enum"]]
        members = [f"{summary(text)}\n{pascal_case(choice)}," for choice, text in zip(schema["enum"], descriptions)]
        if len(descriptions) != len(schema["enum"]):
            raise SchemaError(f"{name} needs as many enumDescriptions as choices")
        yield ""
        yield from csharp_type(schema.get("description", f"A choice of {name}."), f"enum {csharp_name(name)}", members)


def csharp_item(record: Record) -> Iterator[str]:
    base = "Item"
    members = [
        *csharp_properties(record.fields),
        f"private protected override (string, JsonNode?)[] Fields() =>\n{csharp_json(record.fields)};",
    ]
    types = []
    if record.name in CSHARP_BASES:
        base = f"{csharp_name(record.name)}Item"
        types.append(csharp_type(record.description, f"abstract record {base} : Item", members))
        members = []
    for name in record.item_types:
        kind = f'private protected override string Kind => "{name}";'
        declaration = f"sealed record {pascal_case(name)}Item : {base}"
        types.append(csharp_type(record.description, declaration, [*members[:-1], kind, *members[-1:]]))
    yield "\n\n".join("\n".join(lines) for lines in types)


def csharp_object(record: Record) -> Iterator[str]:
    names, optional = CSHARP_CONSTRUCTORS.get(record.name) or ((), False)
    parameters = {pascal_case(one.name): one for one in record.fields if one.name in names}
    spelling = "    {}? {} = null" if optional else "    {} {}"
    listed = ",\n".join(spelling.format(one.types[0].csharp, name) for name, one in parameters.items())
    declaration = f"sealed record {csharp_name(record.name)}" + (f"(\n{listed})" if parameters else "")
    members = [
        *csharp_properties([one for one in record.fields if one.name not in names]),
        f"internal JsonObject ToJson() => Wire.Object(\n{csharp_json(record.fields)});",
    ]
    comment, *rest = csharp_type(record.description, declaration, members)
    yield comment
    yield from (f'/// <param name="{name}">{escape(one.description)}</param>' for name, one in parameters.items())
    yield from rest


def csharp_type(description: str, declaration: str, members: list[str]) -> list[str]:
    return [summary(description), f"public {declaration}", "{", textwrap.indent("\n\n".join(members), "    "), "}"]


def csharp_choices(one: Field) -> dict[str, Type]:
    """The properties that stand for a field. Where it takes one thing or a list of them, the list is enough."""
    name = CSHARP_PROPERTIES.get(one.name, pascal_case(one.name))
    spellings = {choice.csharp for choice in one.types}
    types = [choice for choice in one.types if f"IReadOnlyList<{choice.csharp}>" not in spellings]
    if len(types) == 1:
        return {name: types[0]}
    names = CSHARP_VALUES if one.name == "value" else {"string": f"{name}Text"}
    choices = {names.get(choice.csharp, name): choice for choice in types}
    if len(choices) < len(types):
        raise SchemaError(f"the types of {one.name} have no distinct names in C#")
    return choices


def csharp_properties(fields: list[Field]) -> Iterator[str]:
    for one in fields:
        choices = csharp_choices(one)
        for name, choice in choices.items():
            others = " or ".join(other for other in choices if other != name)
            description = f"{one.description} Set either this or {others}." if others else one.description
            spelling = f"required {choice.csharp}" if one.required and not others else f"{choice.csharp}?"
            yield f"{summary(description)}\npublic {spelling} {name} {{ get; init; }}"


def csharp_json(fields: list[Field]) -> str:
    """A list of each field's name and JSON. Of several properties for one field, the last that is set counts."""
    lines = ["["]
    for one in fields:
        values = [choice.to_json.format(name) for name, choice in reversed(csharp_choices(one).items())]
        cast = "(JsonNode?)" if len(values) > 1 else ""
        lines.append(f'    ("{one.name}", {cast}{" ?? ".join(values)}),')
    return "\n".join([*lines, "]"])


def summary(text: str) -> str:
    line = f"/// <summary>{escape(text)}</summary>"
    if len(line) <= COLUMNS - 4:
        return line
    return textwrap.indent(f"<summary>\n{textwrap.fill(escape(text), COLUMNS - 8)}\n</summary>", "/// ")


def daemon_table(model: Model) -> Iterator[str]:
    yield f"""\
// <auto-generated>{NOTICE}</auto-generated>
#nullable enable

using System.Diagnostics;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

internal static class ItemTypes
{{
    public static IReadOnlyList<string> Names {{ get; }} =
    ["""
    yield from (f'        "{name}",' for name in model.item_types)
    yield """\
    ];

    public static Item Read(Fields fields, ItemContext context) => context.Type switch
    {"""
    for record in model.items:
        pattern = " or ".join(f'"{name}"' for name in record.item_types)
        yield f"        {pattern} => {pascal_case(record.name)}Item.Read(fields, context),"
    yield """\
        _ => throw new UnreachableException(),
    };
}"""


OUTPUTS = {
    "clients/Oledd.Client/Items.g.cs": csharp_items,
    "clients/python/oledd/items.py": python_items,
    "daemon/lib/Oledd.Layers/Items/ItemTypes.g.cs": daemon_table,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file is out of date")
    check = parser.parse_args().check
    try:
        model = Model(json.loads((ROOT / "protocol/layer.schema.json").read_bytes()))
        outputs = {ROOT / path: ("\n".join(generate(model)) + "\n").encode() for path, generate in OUTPUTS.items()}
    except (SchemaError, json.JSONDecodeError) as mistake:
        sys.exit(f"protocol/layer.schema.json: {mistake}")
    stale = [path for path, text in outputs.items() if not path.exists() or path.read_bytes() != text]
    if check and stale:
        sys.exit("\n".join(f"{path.relative_to(ROOT)} is out of date; run tools/generate_items.py" for path in stale))
    for path in stale:
        path.write_bytes(outputs[path])


if __name__ == "__main__":
    main()
