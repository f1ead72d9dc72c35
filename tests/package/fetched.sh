#!/usr/bin/env bash
# A user's project takes Menisca from a git URL, through FetchContent.
set -euo pipefail
# shellcheck source=tests/package/consumer.sh
source "$(dirname "${BASH_SOURCE[0]}")/consumer.sh"

make_repository

# Not optimised, which builds soonest; without MPI, which no other test covers.
check_consumer "-DMENISCA_URL=file://$work/repository" -DMENISCA_MPI=OFF
