# Each public header compiles alone, without a warning. Clang is the faster at this; GCC sees them all
# in compilers.sh.
# minutes: 5
set -euo pipefail
source tools/setup.sh
need_debian clang-16

count=0
status=0
# A header that only fills a namespace `detail` is compiled with the public ones that include it.
public=$(git grep -lE '^namespace ladder(::(asp|casp|flatzinc|testing))? \{' 'include/*.hpp')
for header in $(printf '%s\n' $public include/ladder/*.hpp | sort -u); do
  # Debian 12's CaDiCaL and MiniSat are on the default path; clingo's header is in the build folder.
  clang++-16 -std=c++20 -Wall -Wextra -Wconversion -Werror -fsyntax-only -Iinclude \
    -isystem "$LADDER_BUILD/tools/clingo" -xc++ - <<<"#include <${header#include/}>" || status=1
  count=$((count + 1))
done
echo "$count headers"
exit $status
