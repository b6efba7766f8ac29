# The released interface still works: its header paths exist, and its samples, tutorial and examples,
# frozen at the commit of the release, build against today's headers and run.
# minutes: 3
set -euo pipefail
source tools/setup.sh
need_debian clang-16 git

release=e36b92f
for header in $(git ls-tree -r --name-only $release include); do
  [ -f "$header" ] || die "$header was released, and is gone"
done

frozen=$LADDER_SCRATCH/frozen
mkdir "$frozen" "$LADDER_SCRATCH/work"
git archive $release | tar -x -C "$frozen" --exclude=include
ln -s "$PWD/include" "$frozen/include"
python3 "$frozen/tests/docs/check_samples.py" --only cpp "$LADDER_BUILD" "$LADDER_SCRATCH/work"

cd "$LADDER_SCRATCH/work"
compile() { clang++-16 -std=c++20 -Wall -Wextra -Werror -I"$frozen/include" -I"$frozen/examples" "$@"; }
# The samples left the default solver there, ready-made.
shared=(-include-pch all.pch)
compile "${shared[@]}" -c "$frozen"/examples/support/{program,traced,traced_engine}.cpp
for name in strip-packing job-shop queens send-more-money; do
  compile "${shared[@]}" "$frozen/examples/${name//-/_}.cpp" {all,program,traced,traced_engine}.o -o $name
done
compile "${shared[@]}" "$frozen/examples/your-solver/main.cpp" all.o -o your-solver
./your-solver
EXAMPLES=$PWD python3 -B "$frozen/tests/examples/test_examples.py"
compile -fsyntax-only -isystem "$LADDER_BUILD/tools/clingo" -DLADDER_VERSION='""' \
  "$frozen"/examples/ladder/{main,cumulative}.cpp "$frozen/examples/fzn-ladder/main.cpp"
