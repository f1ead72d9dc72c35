"""What the manual shows must work. tools/manual --check runs this."""

import os
import re
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import nbclient
import nbformat
import pytest

import menisca

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r'(<!-- not run: .+? -->\n)?```(\w+)(?: title="(.+?)")?\n((?s:.*?))```')
AS_ROOT_ON_ANY_CORES = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
}


@pytest.fixture
def checkout(tmp_path):
    """A folder in which a checkout's commands work, and write nothing into the real one."""
    for name in ("apps", "build"):
        (tmp_path / name).symlink_to(ROOT / name)
    (tmp_path / "tools").mkdir()
    commands = {
        "run": [ROOT / "tools/run"],
        "test": [ROOT / "tools/test", "--show-only"],  # the tests are a stage of their own
        "menisca": [sys.executable, "-m", "menisca"],
    }
    for name, words in commands.items():
        (tmp_path / "tools" / name).write_text(
            f'#!/bin/sh\nexec {shlex.join(map(str, words))} "$@"'
        )
        (tmp_path / "tools" / name).chmod(0o755)
    return tmp_path


def execute(words, folder):
    path = f"{os.environ['PATH']}:{folder / 'tools'}"
    environment = os.environ | AS_ROOT_ON_ANY_CORES | {"PATH": path, "MPLBACKEND": "agg"}
    done = subprocess.run(words, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def is_compiled(code):
    sources = (ROOT / "docs/developer/examples").glob("*.cpp")
    return any("".join(code.split()) in "".join(path.read_text().split()) for path in sources)


@pytest.mark.parametrize("page", [p for p in PAGES if "```" in p.read_text()], ids=lambda p: p.stem)
def test_blocks_of_code(page, checkout):
    script = ""
    for is_left_out, language, title, code in BLOCK.findall(page.read_text()):
        assert language in ("sh", "python", "toml", "cpp", "cmake")
        if language == "sh":
            execute(["bash", "-n" if is_left_out else "-e", "-c", code], checkout)
        elif language == "python":
            script += code
        elif language == "cpp":
            assert is_compiled(code), code
        elif language == "toml":
            assert tomllib.loads(code)
        if title:
            (checkout / title).write_text(code)
    execute([sys.executable, "-c", script], checkout)


@pytest.mark.parametrize("page", PAGES[:2], ids=lambda p: p.stem)
def test_links_outside_the_site(page):
    for link in re.findall(r"\]\(([^)#]+)", page.read_text()):
        assert (ROOT / link).exists(), link


def test_the_gallery_has_each_case_and_its_commands_are_taken(checkout):
    gallery = (ROOT / "docs/guide/gallery.md").read_text()
    for case in (ROOT / "apps/cases").glob("*.toml"):
        assert f"gallery/{case.stem}.png" in gallery
        assert f"(../../apps/cases/{case.name})" in gallery
        execute(["tools/run", "case", f"apps/cases/{case.name}", "--dry-run"], checkout)


def test_the_reference_names_all_that_is_public():
    reference = (ROOT / "docs/reference/python.md").read_text()
    members = [*vars(menisca.Simulation), *vars(menisca.Result)]
    for name in {*menisca.__all__, *members} - {"Options"}:
        assert name.startswith("_") or re.search(rf"[`.]{name}[`(]", reference), name


def test_the_table_of_features_is_current(tmp_path):
    words = [sys.executable, "-B", ROOT / "tools/site/write_features.py"]
    page = subprocess.check_output(words, cwd=tmp_path, text=True)
    assert page == (ROOT / "docs/index.md").read_text()


def test_the_citation_has_the_version():
    assert f"\nversion: {menisca.__version__}\n" in (ROOT / "CITATION.cff").read_text()


def test_the_notebook_ends_in_a_plot(tmp_path):
    notebook = nbformat.read(ROOT / "docs/guide/tensiometer.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    assert "image/png" in notebook.cells[-1].outputs[-1].data


def test_a_notebook_shows_progress(tmp_path):
    code = """import contextlib, menisca
with contextlib.suppress(menisca.TimeLimit):
    menisca.run(menisca.example("rising-bubble"), max_seconds=4)"""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    assert re.search(r"\d% .* left", str(notebook.cells[0].outputs))
