# shellcheck shell=bash
# Places and helpers that every script shares.

# shellcheck disable=SC2034  # the scripts use it
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${MENISCA_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/menisca}

say() { echo "menisca: $*" >&2; }

fail() {
  echo "$*" >&2
  exit 1
}

# For bad input, with the same status as the apps.
refuse() {
  echo "$*" >&2
  exit 2
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local log status=0
  log=$(mktemp)
  "$@" >"$log" 2>&1 || status=$?
  if ((status != 0)); then tail -n 60 "$log" >&2; fi
  rm -f "$log"
  return "$status"
}

# That of the toolchain, and not one that a user's own environment has put first.
base_python() {
  if [[ ${MENISCA_TOOLCHAIN:-apt} == apt && -x /usr/bin/python3 ]]; then echo /usr/bin/python3; else echo python3; fi
}

# python_environment NAME REQUIREMENT...: a virtual environment in the cache, made once.
python_environment() {
  local folder=$cache/python-$1
  shift
  [[ $(cat "$folder/requirements" 2>/dev/null) == "$*" ]] && return
  say "installing $* from PyPI"
  "$(base_python)" -m venv --clear "$folder"
  quietly "$folder/bin/pip" install "$@"
  echo "$*" >"$folder/requirements"
}

# python_group NAME: the environment of a group in pyproject.toml, with what the package needs.
python_group() {
  local list requirements
  list=$("$(base_python)" -c '
import sys, tomllib
settings = tomllib.load(sys.stdin.buffer)
own = settings["project"]["dependencies"] if sys.argv[1] in ("package", "manual") else []
print(*own, *settings["dependency-groups"][sys.argv[1]], sep="\n")' "$1" <"$root/pyproject.toml")
  mapfile -t requirements <<<"$list"
  python_environment "$1" "${requirements[@]}"
}

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# take_turn FILE: waits for the lock on a file, and holds it until this shell ends.
take_turn() {
  mkdir -p "$(dirname "$1")"
  exec 9>"$1"
  if command -v flock >/dev/null; then flock 9 || true; fi # some cluster file systems have no locks
}
