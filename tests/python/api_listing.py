"""Lists the package's public members, and compares such listings.

A line has a member's name, its kind, and what a program may rely on. Run as a script, this prints the listing of the
`oledd` that is on PYTHONPATH, for the folder of a new release.
"""

import ast
import dis
import enum
import importlib
import inspect
import pkgutil
import types
import typing
from collections import namedtuple

import oledd

Argument = namedtuple("Argument", "position keyword hint default")


def listing():
    lines = [f"oledd.{name} export {getattr(oledd, name).__name__}" for name in oledd.__all__]
    for found in pkgutil.iter_modules(oledd.__path__):
        if is_public(found.name):
            lines += describe_module(importlib.import_module(f"oledd.{found.name}"))
    return lines


def is_public(name):
    return name.endswith("__") or not name.startswith("_")


def describe_module(module):
    for name in filter(is_public, names_defined_in(module)):
        member, path = getattr(module, name), f"{module.__name__}.{name}"
        if typing.get_origin(member):
            yield f"{path} alias {spell(member)}"
        elif inspect.isclass(member):
            yield from describe_class(path, member)
        elif inspect.isfunction(member):
            yield f"{path} function {spell_signature(member)}"
        elif not isinstance(member, typing.TypeVar):
            yield f"{path} constant {member}"


def names_defined_in(module):
    """What a module only imports is not its API."""
    for statement in ast.parse(inspect.getsource(module)).body:
        if isinstance(statement, (ast.ClassDef, ast.FunctionDef)):
            yield statement.name
        elif isinstance(statement, ast.Assign):
            yield statement.targets[0].id


def describe_class(path, cls):
    ours = [base for base in cls.__mro__ if base.__module__.startswith("oledd")]
    yield f"{path} class {' | '.join(base.__name__ for base in cls.__mro__ if is_public(base.__name__))}"
    if issubclass(cls, enum.Enum):
        yield from (f"{path}.{member.name} constant {member.value!r}" for member in cls)
    elif issubclass(cls, dict):
        for key, hint in typing.get_type_hints(cls).items():
            yield f"{path}[{key}] {'key' if key in cls.__required_keys__ else 'optional-key'} {spell(hint)}"
    else:
        members = {name: member for base in reversed(ours) for name, member in vars(base).items() if is_public(name)}
        for name, member in members.items():
            yield from describe_member(f"{path}.{name}", member)
        if "__init__" in members:
            steps = dis.get_instructions(members["__init__"])
            stored = {step.argval for step in steps if step.opname == "STORE_ATTR"}
            yield from (f"{path}.{name} attribute" for name in sorted(filter(is_public, stored)))


def describe_member(path, member):
    if isinstance(member, property):
        yield f"{path} property {spell(typing.get_type_hints(member.fget)['return'])}"
        if member.fset:
            yield f"{path}= function {spell_signature(member.fset)}"
    elif inspect.isfunction(member):
        yield f"{path} function {spell_signature(member)}"


class Verbatim(str):
    """Goes into a signature without quotes."""

    __repr__ = str.__str__


def spell_signature(function):
    hints = {name: Verbatim(spell(hint)) for name, hint in typing.get_type_hints(function).items()}
    parameters = [
        parameter.replace(
            annotation=hints.get(name, parameter.empty),
            default=Verbatim(parameter.default) if isinstance(parameter.default, enum.Enum) else parameter.default,
        )
        for name, parameter in inspect.signature(function).parameters.items()
    ]
    return str(inspect.Signature(parameters, return_annotation=hints["return"]))


def spell(hint):
    """Spells a type with its aliases expanded, so that only its meaning counts."""
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin is typing.Literal:
        return " | ".join(map(repr, arguments))
    if origin in (typing.Union, types.UnionType):
        return " | ".join(map(spell, arguments))
    if origin:
        return f"{origin.__name__}[{', '.join(map(spell, arguments))}]"
    if isinstance(hint, list):
        return f"[{', '.join(map(spell, hint))}]"
    return hint.__name__.replace("NoneType", "None")


def broken(released, current):
    """The lines of a released listing that the current one no longer honours."""
    members = {name: (kind, detail) for name, kind, detail in map(split, current)}
    return [line for line in released if not is_honoured(*split(line), members)]


def split(line):
    name, kind, *detail = line.split(" ", 2)
    return name, kind, "".join(detail)


def is_honoured(name, kind, detail, members):
    kind_now, detail_now = members.get(name, (None, None))
    if (kind, detail) == (kind_now, detail_now):
        return True
    if kind != kind_now or kind in ("export", "constant"):
        return False
    if kind == "function":
        return takes_the_same_calls(parse_signature(detail), parse_signature(detail_now))
    old, new = (ast.parse(text, mode="eval").body for text in (detail, detail_now))
    is_result = kind == "property" or (kind.endswith("key") and name.startswith("oledd.results."))
    return gives_the_same(old, new) if is_result else includes(new, old)


def parse_signature(text):
    return ast.parse(f"def function{text}: ...").body[0]


def takes_the_same_calls(old, new):
    before, now = arguments_of(old), arguments_of(new)
    return (
        all(name in now and is_widened(argument, now[name]) for name, argument in before.items())
        and all(argument.default for name, argument in now.items() if name not in before)
        and gives_the_same(old.returns, new.returns)
    )


def arguments_of(function):
    given = function.args
    positional = given.posonlyargs + given.args
    defaults = [None] * (len(positional) - len(given.defaults)) + given.defaults + given.kw_defaults
    arguments = {
        argument.arg: Argument(
            position=index if argument in positional else None,
            keyword=argument not in given.posonlyargs,
            hint=argument.annotation,
            default=default and ast.unparse(default),
        )
        for index, (argument, default) in enumerate(zip(positional + given.kwonlyargs, defaults))
    }
    for stars, rest in ("*", given.vararg), ("**", given.kwarg):
        if rest:
            arguments[stars] = Argument(position=None, keyword=False, hint=rest.annotation, default="nothing")
    return arguments


def is_widened(old, new):
    return (
        old.position in (None, new.position)
        and (new.keyword or not old.keyword)
        and old.default in (None, new.default)
        and (old.hint is None or includes(new.hint, old.hint))
    )


def gives_the_same(old, new):
    """A result may gain literal values, such as new events, but no other type."""
    added = (one for one in alternatives(new) if not includes(old, one))
    return includes(new, old) and all(isinstance(one, ast.Constant) and one.value is not None for one in added)


def includes(wide, narrow):
    return all(any(matches(one, other) for one in alternatives(wide)) for other in alternatives(narrow))


def matches(wide, narrow):
    if isinstance(wide, ast.Subscript) and isinstance(narrow, ast.Subscript):
        return matches(wide.value, narrow.value) and includes(wide.slice, narrow.slice)
    if isinstance(wide, ast.Name) and isinstance(narrow, ast.Constant):
        return wide.id == narrow.value.__class__.__name__
    return ast.dump(wide) == ast.dump(narrow)


def alternatives(node):
    return [*alternatives(node.left), node.right] if isinstance(node, ast.BinOp) else [node]


if __name__ == "__main__":
    print(*listing(), sep="\n")
