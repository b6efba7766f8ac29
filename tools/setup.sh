# Functions that set a Debian machine up. The `run` scripts and the CI steps source this file.
# Each function says what it installs, on standard error, and does nothing if that is there already.

ladder_top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
ladder_cache=${XDG_CACHE_HOME:-$HOME/.cache}/ladder

say() { printf '==> %s\n' "$*" >&2; }

die() {
  say "$@"
  exit 1
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# locked NAME COMMAND...: runs the command while no other one holds the lock of that name.
locked() {
  mkdir -p "$ladder_cache"
  (
    flock 9
    "${@:2}" 9>&-
  ) 9>"$ladder_cache/$1.lock"
}

# quietly COMMAND...: shows the output only if the command fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) && return
  printf '%s\n' "$output" >&2
  return 1
}

# install_missing ROOT PACKAGE...
install_missing() {
  local root=$1 package missing=() enter=()
  for package in "${@:2}"; do
    dpkg-query --admindir="$root/var/lib/dpkg" -W -f '${db:Status-Status}\n' "$package" 2>/dev/null |
      grep -qx installed || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || command -v sudo >/dev/null ||
    die "As root, please run: apt-get install ${missing[*]}"
  [ -z "$root" ] || enter=(chroot "$root")
  say "Installing Debian packages${root:+ in $root}: ${missing[*]}"
  # One unreachable third-party source should not stop us; if it matters, the next command fails.
  as_root "${enter[@]}" apt-get update >/dev/null 2>&1 || true
  quietly as_root "${enter[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install --yes --no-install-recommends "${missing[@]}"
}

# need_debian PACKAGE...
need_debian() {
  if command -v apt-get >/dev/null; then
    locked apt install_missing '' "$@"
  else
    say "This is not Debian, so please make sure that you have: $*"
  fi
}

install_in_venv() {
  local venv=$ladder_top/.venv
  [ -x "$venv/bin/pip" ] || /usr/bin/python3 -m venv "$venv"
  "$venv/bin/pip" install --no-index "$@" >/dev/null 2>&1 && return
  say "Installing PyPI packages in .venv: $*"
  quietly "$venv/bin/pip" install "$@"
}

# need_pypi REQUIREMENT...: installs into .venv, and puts that first on the PATH.
need_pypi() {
  need_debian python3-venv && locked venv install_in_venv "$@" || return
  PATH=$ladder_top/.venv/bin:$PATH
}

# make_root ROOT SUITE PACKAGE...
make_root() {
  if [ ! -x "$1/usr/bin/apt-get" ] || [ -d "$1/debootstrap" ]; then
    say "Making a root of Debian $2 in $1"
    as_root mkdir -p "$1"
    quietly as_root debootstrap --variant=minbase "$2" "$1" || return
  fi
  install_missing "$1" "${@:3}"
}

# debian_root SUITE PACKAGE...: prints the path of a root of that suite with those packages.
debian_root() {
  local root=${LADDER_ROOTS:-$ladder_cache/roots}/$1
  need_debian debootstrap debian-archive-keyring && locked "root-$1" make_root "$root" "$@" &&
    echo "$root"
}

# configure FOLDER OPTION...: sets a build folder up, anew if the options or the machine's packages
# have changed, as Meson remembers what it did not find.
configure() {
  local folder=$1 state wipe=()
  state="${*:2} $(cksum /var/lib/dpkg/status 2>/dev/null || true)"
  if [ "$(cat "$folder/configured" 2>/dev/null)" = "$state" ]; then
    quietly meson setup --reconfigure "$folder" "$ladder_top"
    return
  fi
  [ ! -f "$folder/build.ninja" ] || wipe=(--wipe)
  meson setup "${wipe[@]}" "${@:2}" "$folder" "$ladder_top" >&2 && echo "$state" >"$folder/configured"
}
