# shellcheck shell=bash
# Packages of Debian and Ubuntu. The system's apt settings stay as they are.
# shellcheck source=tools/lib/environment.sh
source "$(dirname "${BASH_SOURCE[0]}")/environment.sh"

apt_packages=(g++ cmake ninja-build pkg-config git file dpkg-dev ccache libnetcdf-dev netcdf-bin
  libcli11-dev catch2 libfmt-dev nlohmann-json3-dev libtomlplusplus-dev libcairo2-dev libeigen3-dev
  libpng-dev libtiff-dev zlib1g-dev libudunits2-dev fonts-dejavu-core libopenmpi-dev openmpi-bin
  python3-pip python3-matplotlib python3-netcdf4 python3-xarray)

os_field() { sed -n "s/^$1=\"\?\([^\"]*\).*/\1/p" /etc/os-release 2>/dev/null; }

# Earlier releases lack some of the packages. Debian's testing and unstable have no number.
has_recent_apt() {
  local version
  version=$(os_field VERSION_ID)
  case $(os_field ID) in
    debian) ((${version:-99} >= 12)) ;;
    ubuntu) ((${version%.*} >= 24)) ;;
    *) false ;;
  esac
}

# Without asking for a password that would not help.
can_be_root() {
  ((EUID == 0)) && return
  command -v sudo >/dev/null || return
  sudo -n true 2>/dev/null || { [[ -t 0 ]] && id -nG | grep -qwE 'sudo|admin|wheel'; }
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif can_be_root; then
    sudo "$@"
  else
    fail "Installing packages needs root. As root, run: $*"
  fi
}

missing_packages() {
  local installed package
  installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "$package installed" <<<"$installed" || echo "$package"
  done
}

apt_can_serve() {
  has_recent_apt && { can_be_root || [[ -z $(missing_packages "${apt_packages[@]}") ]]; }
}

# install_with ARRAY PACKAGE...: ARRAY names the options for apt.
install_with() {
  local -n options=$1
  local missing
  mapfile -t missing < <(missing_packages "${@:2}")
  ((${#missing[@]} > 0)) || return 0
  say "installing ${missing[*]}"
  quietly as_root apt-get -qq "${options[@]}" update
  quietly as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq "${options[@]}" install -y --no-install-recommends "${missing[@]}"
}

install_packages() {
  # shellcheck disable=SC2034  # read by name
  local no_options=()
  install_with no_options "$@"
}

# Debian keeps the CUDA toolkit in non-free. A private list adds that to the system's own mirrors.
install_non_free() {
  [[ $(os_field ID) == debian ]] || { install_packages "$@" && return; }
  [[ -n $(missing_packages "$@") ]] || return 0
  local keyring=/usr/share/keyrings/debian-archive-keyring.gpg
  mkdir -p "$cache/apt/lists/partial"
  # shellcheck disable=SC2016  # apt expands these
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
    awk -v name="$(os_field VERSION_CODENAME)" -v keyring="$keyring" '
      $3 == "main" && ($2 == name || $2 == name "-updates" || $2 == name "-security") &&
      !seen[$2]++ { print "deb [signed-by=" keyring "]", $1, $2, "main contrib non-free" }' \
      >"$cache/apt/sources.list"
  [[ -s $cache/apt/sources.list ]] || fail "No Debian mirror is listed in /etc/apt."
  # shellcheck disable=SC2034  # read by name
  local private=(-o "Dir::Etc::SourceList=$cache/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o "Dir::State::Lists=$cache/apt/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
  install_with private "$@"
}
