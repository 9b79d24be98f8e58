"""The generators in tools, on the repository and on copies with another schema."""

import json
import runpy
import shutil
import subprocess
import sys

import pytest

from rig import ROOT

GENERATOR = "tools/generate_items.py"
SCHEMA = "protocol/layer.schema.json"
OUTPUTS = [
    "clients/Oledd.Client/Items.g.cs", "clients/python/oledd/items.py", "daemon/lib/Oledd.Layers/Items/ItemTypes.g.cs",
]


@pytest.fixture
def copy(tmp_path):
    for path in [GENERATOR, SCHEMA, *OUTPUTS]:
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / path, tmp_path / path)
    return tmp_path


def generate(root, *arguments):
    run = subprocess.run([sys.executable, root / GENERATOR, *arguments], capture_output=True, text=True)
    return run.returncode, run.stderr


def add_item(root, fields, listed=True):
    schema = json.loads((root / SCHEMA).read_text())
    item = schema["$defs"]["item"]
    item["properties"]["type"]["enum"] += ["test-dial"] if listed else []
    item["allOf"].append({"if": {"properties": {"type": {"enum": ["test-dial"]}}}, "then": {"$ref": "#/$defs/dial"}})
    schema["$defs"]["dial"] = {"description": "A dial.", "properties": fields}
    (root / SCHEMA).write_text(json.dumps(schema))


def test_the_generated_files_are_current():
    assert generate(ROOT, "--check") == (0, "")


def test_a_new_item_type_makes_every_file_stale_until_it_is_generated(copy):
    add_item(copy, {
        "value": {"type": ["number", "string"], "description": "What it shows."},
        "start-angle": {"type": "integer", "description": "Degrees, < 360."},
    })
    status, complaint = generate(copy, "--check")
    assert (status, [line.split()[0] for line in complaint.splitlines()]) == (1, OUTPUTS)

    assert generate(copy) == generate(copy, "--check") == (0, "")
    csharp, _, daemon = ((copy / path).read_text() for path in OUTPUTS)
    assert "record TestDialItem : Item" in csharp and '("start-angle", StartAngle)' in csharp and "&lt; 360" in csharp
    assert '"test-dial" => DialItem.Read' in daemon
    assert {"x", "type", "value", "start-angle"} <= runpy.run_path(copy / OUTPUTS[1])["Dial"].__optional_keys__


@pytest.mark.parametrize("fields, listed, cause", [
    ({"needle": {"type": "boolean"}}, True, "dial.needle needs a description"),
    ({"needle": {"description": "A."}}, True, "needle needs a type"),
    ({"needle": {"$ref": "#/$defs/none"}}, True, "there is no definition of none"),
    ({"align": {"enum": ["in", "out"], "description": "A."}}, True, "two different enums are called align"),
    ({}, False, '"test-dial" must be in both'),
])
def test_a_mistake_in_the_schema_is_explained(copy, fields, listed, cause):
    add_item(copy, fields, listed)
    status, complaint = generate(copy)

    assert status == 1 and complaint.startswith(f"{SCHEMA}: {cause}")


def test_the_result_types_are_current():
    run = subprocess.run([sys.executable, ROOT / "tools/generate_results.py", "--check"], capture_output=True)

    assert (run.returncode, run.stderr) == (0, b"")
