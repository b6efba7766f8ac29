# The host and the front end on the oldest clingo that they support, which is Debian 13's.
# minutes: 2
set -euo pipefail
source tools/setup.sh

root=$(debian_root trixie g++ gringo python3 doctest-dev)
inside=$(mktemp -d -p "$root/tmp")
trap 'as_root rm -rf "$inside"' EXIT
cp -r --parents include examples/ladder examples/few_positive.hpp tests/{casp,clingo,support,main.cpp} "$inside"

as_root chroot "$root" bash -euc "
  cd ${inside#"$root"}
  compile() { g++ -std=c++20 -Wall -Wextra -Wconversion -Werror -Iinclude \"\$@\" -lclingo; }
  compile -Itests -include tests/main.cpp tests/clingo/host.cpp -o clingo-tests
  ./clingo-tests
  compile examples/ladder/custom.cpp -o ladder
  export LADDER=\$PWD/ladder
  \$LADDER --version | grep 'libclingo version 5.6'
  cd tests/casp
  python3 check_cases.py \$LADDER cases/*.lp ../../examples/ladder/*.lp
  python3 -B -m unittest test_language test_input test_modes test_verdicts"
