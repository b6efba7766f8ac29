# Each public header compiles alone, without a warning.
# minutes: 2
set -euo pipefail

count=0
status=0
for header in $(git ls-files 'include/*.hpp'); do
  # Debian 12's CaDiCaL and MiniSat are on the default path; clingo's header is in the build folder.
  g++ -std=c++20 -Wall -Wextra -Wconversion -Werror -fsyntax-only -Iinclude \
    -isystem "$LADDER_BUILD/tools/clingo" -xc++ - <<<"#include <${header#include/}>" || status=1
  count=$((count + 1))
done
echo "$count headers"
exit $status
