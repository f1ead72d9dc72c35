#!/usr/bin/env bash
# For tools/cmake/pip.cmake: installs what is missing, and prints the settings of the build.
set -euo pipefail
# pip hides the system's Python packages, and names the compiler that Python was built with.
unset PYTHONPATH PYTHONNOUSERSITE
if [[ ${CXX:-} == *' '* || ${CXX:-} == *-linux-gnu-g++ ]]; then unset CXX; fi
# shellcheck source=tools/lib/toolchain.sh
source "$(dirname "${BASH_SOURCE[0]}")/../lib/toolchain.sh"
use_toolchain
"$root/tools/setup" >&2
install_python_headers >&2

for name in CXX CMAKE_PREFIX_PATH PKG_CONFIG_PATH PATH; do echo "$name=${!name:-}"; done
if [[ -z $(own_kokkos) ]]; then echo "-DMENISCA_CACHED_KOKKOS=$(cached_kokkos openmp)"; fi
if ccache=$(command -v ccache); then
  launcher=$cache/pip-ccache
  cat >"$launcher" <<SCRIPT
#!/bin/sh
export CCACHE_DIR="$CCACHE_DIR" CCACHE_NOHASHDIR=1 CCACHE_BASEDIR="\${PWD%/build/*}"
exec "$ccache" "\$@"
SCRIPT
  chmod +x "$launcher"
  echo "-DCMAKE_CXX_COMPILER_LAUNCHER=$launcher"
fi
