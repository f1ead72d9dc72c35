"""The `menisca` command."""

import argparse
import os
import shutil
import signal
import sys
import tomllib
from pathlib import Path

from menisca.cases import example, example_names
from menisca.engine import PACKAGE, module_of
from menisca.errors import InputError

APPS = {
    "case": "run a case file of your own",
    "isotherm": "fit a tensiometer's file",
    "surfactant-wetting": "contact angles with surfactant and wall adsorption",
    "manufactured": "the order of accuracy",
    "ellipse": "the area drift of a relaxing ellipse",
    "static-droplet": "profiles and spurious currents",
    "spreading": "a clean drop's shape on a wall",
    "shear": "detachment of a drop in shear flow",
    "benchmark": "speed",
}


def _run_app(app: str, words: list[str]) -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # the app sets handlers of its own
    os.environ.setdefault("MENISCA_PYTHON", sys.executable)
    os.environ.setdefault("MENISCA_FIGURES", str(PACKAGE / "figures"))
    module = module_of(single="--single" in words)
    return int(module.run_program(app, [os.fsencode(word) for word in words]))


def _write_example(name: str, origin: str | None) -> None:
    target = Path(name.removesuffix(".toml") + ".toml")
    origin = origin or (target.stem if target.stem in example_names() else None)
    source = example(origin) if origin else PACKAGE / "example.toml"
    copies = {target: source}
    if isotherm := tomllib.loads(source.read_text("utf-8")).get("surfactant", {}).get("isotherm"):
        copies[target.parent / isotherm] = source.parent / isotherm
    for path, original in copies.items():
        if path.exists() and (path == target or path.read_bytes() != original.read_bytes()):
            raise InputError(f"{path} exists already; use another name or folder")
    target.parent.mkdir(parents=True, exist_ok=True)
    for path, original in copies.items():
        shutil.copyfile(original, path)
    print(f"Wrote {target}. Run it with: menisca case {target}")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "menisca",
        description="Two-phase flow with surfactant and contact lines.",
        epilog="menisca COMMAND --help lists a command's options.",
    )
    version = module_of(single=False).version()
    parser.add_argument("--version", action="version", version=f"Menisca {version}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    new = commands.add_parser("new", help="write a commented case to start from")
    new.add_argument("name", metavar="NAME", help="the case goes to NAME.toml")
    new.add_argument(
        "--from",
        dest="origin",
        metavar="EXAMPLE",
        help=f"copy one of these, as NAME does if it is one: {', '.join(example_names())}",
    )
    for app, purpose in APPS.items():
        commands.add_parser(app, help=purpose)
    return parser


def main() -> int:
    words = sys.argv[1:]
    try:
        if words and words[0] in APPS:
            return _run_app(words[0], words[1:])
        given = _parser().parse_args(words)
        _write_example(given.name, given.origin)
    except (InputError, OSError) as error:
        print(f"menisca: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 4
    return 0
