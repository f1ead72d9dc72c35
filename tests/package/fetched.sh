#!/usr/bin/env bash
# A user's project takes Menisca from a git URL, through FetchContent.
set -euo pipefail
# shellcheck source=tests/package/consumer.sh
source "$(dirname "${BASH_SOURCE[0]}")/consumer.sh"

# A repository of the files as they are now, committed or not.
git init -q -b main "$work/repository"
tar -C "$here/../.." -c CMakeLists.txt LICENSE README.md apps boundary core docs io physics tools |
  tar -C "$work/repository" -x
git -C "$work/repository" add .
git -C "$work/repository" -c user.name=test -c user.email= commit -q -m "Menisca"

# Not optimised, which builds soonest; without MPI, which no other test covers.
check_consumer "-DMENISCA_URL=file://$work/repository" -DMENISCA_MPI=OFF
