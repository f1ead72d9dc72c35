# shellcheck shell=bash
# What the package tests share.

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

# A repository of the files as they are now, committed or not.
make_repository() {
  git init -q -b main "$work/repository"
  tar -C "$here/../.." -c CMakeLists.txt LICENSE README.md environment.yml pyproject.toml \
    apps boundary core docs io physics tools | tar -C "$work/repository" -x
  git -C "$work/repository" add .
  git -C "$work/repository" -c user.name=test -c user.email= commit -q -m "Menisca"
}
