# The front end on the oldest clingo that it supports, which is Debian 13's.
# minutes: 1
set -euo pipefail
source tools/setup.sh

root=$(debian_root trixie g++ gringo python3)
inside=$(mktemp -d -p "$root/tmp")
trap 'as_root rm -rf "$inside"' EXIT
cp -r --parents include examples/ladder tests/casp "$inside"

as_root chroot "$root" bash -euc "
  cd ${inside#"$root"}
  g++ -std=c++20 -Wall -Wextra -Wconversion -Werror -Iinclude examples/ladder/cumulative.cpp \
    -lclingo -o ladder
  export LADDER=\$PWD/ladder
  \$LADDER --version | grep 'libclingo version 5.6'
  cd tests/casp
  python3 check_cases.py \$LADDER cases/*.lp ../../examples/ladder/*.lp
  python3 -B -m unittest test_language test_input test_modes"
