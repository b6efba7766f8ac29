# The CaDiCaL tests on both generations of its propagator interface: 1.7.4 in Debian 13, and 2.1.3
# or later in Debian testing; and on 3.0.1 from conda-forge. tests/run covers the system's own version.
# minutes: 2.5
set -euo pipefail
source tools/setup.sh

# test_in SUITE VERSION: the package must be at least that new.
test_in() (
  root=$(debian_root "$1" g++ libcadical-dev doctest-dev)
  version=$(dpkg-query --admindir="$root/var/lib/dpkg" -W -f '${Version}' libcadical-dev)
  dpkg --compare-versions "$version" ge "$2" || die "Debian $1 has CaDiCaL $version, not $2"
  inside=$(mktemp -d -p "$root/tmp")
  trap 'as_root rm -rf "$inside"' EXIT
  cp -r --parents include tests/hosts tests/support tests/main.cpp "$inside"

  echo "CaDiCaL $version"
  as_root chroot "$root" bash -euo pipefail -c "
    cd ${inside#"$root"}
    g++ -std=c++20 -Wall -Wextra -Wconversion -Werror -Iinclude -Itests -include tests/main.cpp \
      tests/hosts/cadical.cpp -lcadical -o cadical-tests
    CADICAL_QUIET=1 LADDER_TEST_PERCENT=300 ./cadical-tests | tee log
    grep -q ', propagating' log"
)

# test_from_conda VERSION
test_from_conda() {
  local prefix=$ladder_cache/cadical-$1
  command -v micromamba >/dev/null || die "This step needs micromamba, to install CaDiCaL $1"
  [ -f "$prefix/include/cadical.hpp" ] ||
    quietly micromamba create --yes --prefix "$prefix" --channel conda-forge "cadical=$1"

  g++ -std=c++20 -Wall -Wextra -Wconversion -Werror -Iinclude -Itests -isystem "$prefix/include" \
    -include tests/main.cpp tests/hosts/cadical.cpp \
    -L"$prefix/lib" -Wl,-rpath,"$prefix/lib" -lcadical -o "$LADDER_SCRATCH/cadical-tests"
  CADICAL_QUIET=1 "$LADDER_SCRATCH/cadical-tests" | tee "$LADDER_SCRATCH/log"
  grep -q 'CaDiCaL 3.*, propagating' "$LADDER_SCRATCH/log"
}

test_from_conda 3.0.1
test_in trixie 1.7.4
test_in testing 2.1.3
