# shellcheck shell=bash
# What both package tests share.

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# check_consumer CMAKE_OPTION...: builds the user's project, and finds its field in a checkpoint.
check_consumer() {
  cmake -S "$here" -B "$work/dye" -G Ninja "$@"
  cmake --build "$work/dye" --parallel "$(nproc)" --target dye
  "$work/dye/dye" --output "$work/dye/output"
  ncdump -h "$work/dye/output/checkpoint.nc" | grep 'double dye_stored'
}
