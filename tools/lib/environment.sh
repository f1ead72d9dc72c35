# shellcheck shell=bash
# Places and helpers that every script shares.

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

# python_environment NAME REQUIREMENT...: a virtual environment in the cache, made once.
python_environment() {
  local folder=$cache/python-$1
  shift
  [[ $(cat "$folder/requirements" 2>/dev/null) == "$*" ]] && return
  say "installing $* from PyPI"
  PATH=/usr/bin:$PATH python3 -m venv --clear "$folder"
  quietly "$folder/bin/pip" install "$@"
  echo "$*" >"$folder/requirements"
}

# Paths relative to the checkout let another checkout reuse what ccache holds.
export CCACHE_DIR=${CCACHE_DIR:-$cache/ccache} CCACHE_BASEDIR=${CCACHE_BASEDIR:-$root} CCACHE_NOHASHDIR=1

# configure PRESET: makes build/PRESET, unless it is there.
configure() {
  local launcher=()
  [[ -f $root/build/$1/build.ninja ]] && return
  if command -v ccache >/dev/null; then launcher=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  quietly cmake -S "$root" --preset "$1" "${launcher[@]}" ${CI:+-DMENISCA_WERROR=ON}
}

# build PRESET TARGET: silent if there is nothing to do. Builds of one preset take turns.
build() (
  mkdir -p "$root/build"
  exec 8>"$root/build/$1.lock"
  flock 8
  configure "$1"
  local command=(cmake --build "$root/build/$1" --parallel "$(nproc)" --target "$2")
  if [[ ! -f $root/build/$1/apps/libmenisca_apps.a ]]; then
    say "building Menisca (once, a few minutes)"
    if [[ -t 2 ]]; then exec "${command[@]}" >&2; fi
  fi
  quietly "${command[@]}"
)
