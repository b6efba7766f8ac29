# Random formulas on every host and, as FlatZinc, on Gecode; and what misuse makes the compiler say.
# minutes: 1.5
set -euo pipefail
source tools/setup.sh
need_debian flatzinc

# refuses FLAG ADVICE: in one screen.
refuses() {
  local said
  if said=$(g++ -std=c++20 -fsyntax-only -Iinclude "-D$1" tests/misuse/wrong_formulas.cpp 2>&1); then
    die "$1 compiles"
  fi
  grep -qF "$2" <<<"$said" && [ "$(wc -l <<<"$said")" -le 24 ] || die "$1 gives: $said"
}
refuses CHAIN 'Comparisons do not chain'
refuses AS_BOOL 'Use solution[formula]'

ninja -C "$LADDER_BUILD" -j1 tests/modelling/modelling-host-tests
cd "$LADDER_SCRATCH"
CADICAL_QUIET=1 "$LADDER_BUILD/tests/modelling/modelling-host-tests"
GECODE=fzn-gecode "$LADDER_BUILD/tests/modelling/modelling-tests" --test-suite=gecode
