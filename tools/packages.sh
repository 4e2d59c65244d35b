# shellcheck shell=bash
# The Debian 12 packages that the project needs, and how to get the missing ones. Sourced by the scripts.

packages=(
  g++ cmake ninja-build make
  libboost1.81-dev libboost-container1.81-dev libcli11-dev libfmt-dev libmimalloc-dev libtbb-dev
  nlohmann-json3-dev
  libbenchmark-dev libgmock-dev libgtest-dev git gringo
  python3 python3-dev pybind11-dev python3-pytest python3-setuptools python3-venv python3-wheel
  python3-matplotlib time
  dpkg-dev file help2man
)

is_debian_12() {
  # shellcheck source=/dev/null
  [[ -r /etc/os-release ]] && (. /etc/os-release && [[ ${ID-} == debian && ${VERSION_ID-} == 12 ]])
}

# Installs those of its arguments that are missing. Leaves standard input and output to the caller's program.
install_packages() {
  is_debian_12 || return 0
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "$package installed" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing missing packages${as_root[*]:+ with sudo}: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Gets the packages and configures the preset $2 of the checkout $1. Silent when all goes well.
configure() {
  local log
  install_packages "${packages[@]}"
  log=$(cmake -S "$1" --preset "$2" 2>&1) && return 0
  echo "$log" >&2
  if ! is_debian_12; then
    echo "Arete needs these packages (Debian 12's names), or your system's equivalents:" >&2
    printf '  %s\n' "${packages[@]}" >&2
  fi
  return 1
}

# Ninja's default is two more jobs than cores, which only costs memory.
build_jobs() {
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}"
}
