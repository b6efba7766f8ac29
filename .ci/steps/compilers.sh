# Clang 16 and the newest GCC give no warning, two translation units link, and a wrong policy gets a
# short error.
# minutes: 3
set -euo pipefail
source tools/setup.sh
need_debian clang-16

flags=(-std=c++20 -Wall -Wextra -Wconversion -Werror)
cp -r include tests/install/solve.cpp "$LADDER_SCRATCH"
# The second unit has every header that needs no other library, and shares templates with the first.
{
  git ls-files 'include/*.hpp' | grep -Ev 'casp|clingo|cadical|minisat|extern|instantiate' | sed 's/^include\/\(.*\)/#include <\1>/'
  echo 'template class ladder::Solver<>;'
} >"$LADDER_SCRATCH/all.cpp"

# two_units COMPILER FOLDER [COMMAND THAT ENTERS A ROOT...]
two_units() {
  "${@:3}" "$1" "${flags[@]}" -I"$2/include" "$2/solve.cpp" "$2/all.cpp" -o "$2/solve"
  [ "$("${@:3}" "$2/solve")" = "x = 12, y = 7" ] || die "$1 built a program that answers wrongly"
  echo "$("${@:3}" "$1" --version | sed -n 1p): no warning"
}

two_units clang++-16 "$LADDER_SCRATCH"
clang++-16 "${flags[@]}" -Iinclude -isystem "$LADDER_BUILD/tools/clingo" -fsyntax-only \
  -DLADDER_VERSION='""' examples/ladder/programs.cpp

root=$(debian_root testing g++)
inside=$(mktemp -d -p "$root/tmp")
trap 'as_root rm -rf "$inside"' EXIT
cp -r "$LADDER_SCRATCH"/{include,solve.cpp,all.cpp} "$inside"
two_units g++ "${inside#"$root"}" as_root chroot "$root"

for case in g++:Storage g++:Split clang++-16:Literals clang++-16:Explanation; do
  if error=$("${case%:*}" "${flags[@]}" -Iinclude -fsyntax-only -DWRONG="${case#*:}" \
    tests/misuse/wrong_policies.cpp 2>&1); then
    die "$case: a wrong policy compiles"
  fi
  lines=$(wc -l <<<"$error")
  grep -Eq "${case#*:}Policy|Literal(Storage|Policy)" <<<"$error" && [ "$lines" -le 45 ] ||
    die "$case: the error must name the concept within 45 lines:"$'\n'"$error"
  echo "$case: a wrong policy gets an error of $lines lines"
done
