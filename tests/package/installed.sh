#!/usr/bin/env bash
# The packages work with the build tree gone. Usage: installed.sh BUILD_FOLDER
set -euo pipefail
# shellcheck source=tests/package/consumer.sh
source "$(dirname "${BASH_SOURCE[0]}")/consumer.sh"
build=$1

cpack --config "$build/CPackConfig.cmake" -B "$work/packages"
dpkg-deb --field "$work"/packages/*.deb Depends | grep libnetcdf
dpkg-deb --extract "$work"/packages/*.deb "$work/deb"
mkdir "$work/tarball"
tar -xf "$work"/packages/*.tar.gz -C "$work/tarball" --strip-components=1

# CTest runs this test alone, so the tree can step aside.
cd "$work"
mv "$build" "$build.aside"
trap 'mv "$build.aside" "$build"; rm -rf "$work"' EXIT

deb/usr/bin/menisca-surfactant-wetting | grep -E 'final angle +9[1-5]\.'
tarball/bin/menisca-case tarball/share/menisca/cases/water-drop.toml --end-time 1e-6
tarball/bin/menisca-spreading --single --dry-run | grep 'single precision'
tarball/bin/menisca-manufactured --sweep --cells 32
test -s output/manufactured-sweep/errors.png
check_consumer "-DCMAKE_PREFIX_PATH=$work/tarball" -DCMAKE_BUILD_TYPE=Release
cmake --build "$work/dye" --parallel "$(nproc)" --target sample_app released_names
dye/sample_app --end-time 0.1 | grep 'final angle'
dye/released_names

cmake -S tarball/share/doc/menisca/docs/developer/examples -B examples -G Ninja \
  "-DCMAKE_PREFIX_PATH=$work/tarball" -DCMAKE_BUILD_TYPE=Release
cmake --build examples --parallel "$(nproc)"
examples/own_app --end-time 0.1 --output own | grep 'final angle'
examples/steps own/case.toml | grep '^0 '
MENISCA_EXAMPLES=$work/examples MENISCA_SOURCE=$here/../.. OMP_NUM_THREADS=1 \
  "$build.aside/bin/menisca-app-tests" -# '[#examples_test]' | tee examples.log
grep -q 'All tests passed' examples.log
