# shellcheck shell=bash
# Debian packages, fetched through a private sources list: the system's apt settings stay as they are.
# shellcheck source=tools/lib/environment.sh
source "$(dirname "${BASH_SOURCE[0]}")/environment.sh"

is_debian() { grep -qx 'ID=debian' /etc/os-release 2>/dev/null; }

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    fail "Installing packages needs root, and sudo is missing. As root, run: $*"
  fi
}

# The system's own Debian mirrors, with source packages and the non-free CUDA toolkit added.
private_sources() {
  local codename mirror suite keyring=/usr/share/keyrings/debian-archive-keyring.gpg
  codename=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  # shellcheck disable=SC2016  # apt expands these
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
    awk -v name="$codename" '$3 == "main" && ($2 == name || $2 == name "-updates" ||
      $2 == name "-security") && !seen[$2]++ { print $1, $2 }' |
    while read -r mirror suite; do
      echo "deb [signed-by=$keyring] $mirror $suite main contrib non-free"
      echo "deb-src [signed-by=$keyring] $mirror $suite main"
    done
}

apt_options=(-qq -o "Dir::Etc::SourceList=$cache/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
  -o "Dir::State::Lists=$cache/apt/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
apt_is_fresh=false

refresh_apt() {
  $apt_is_fresh && return
  mkdir -p "$cache/apt/lists/partial"
  private_sources >"$cache/apt/sources.list"
  [[ -s $cache/apt/sources.list ]] || fail "No Debian mirror is listed in /etc/apt."
  quietly apt-get "${apt_options[@]}" update
  apt_is_fresh=true
}

install_packages() {
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null | grep -qx installed ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  say "installing ${missing[*]}"
  refresh_apt
  quietly as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get "${apt_options[@]}" install -y --no-install-recommends "${missing[@]}"
}

# download_source PACKAGE FOLDER
download_source() {
  refresh_apt
  (cd "$2" && quietly apt-get "${apt_options[@]}" source --download-only "$1")
}
