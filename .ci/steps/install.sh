# Every way to install Ladder, each tried from outside the checkout by building and running a solve.
# minutes: 3
set -euo pipefail
source tools/setup.sh
need_debian cmake pkg-config git minizinc xz-utils

top=$PWD
cd "$LADDER_SCRATCH"
cp -r "$top/tests/install" user
# A moved copy shows that nothing depends on the prefix that was configured.
cp -a "$LADDER_PREFIX" moved
git clone --quiet "$top" ladder
url=file://$PWD/ladder

solves() {
  [ "$("${@:2}")" = "x = 12, y = 7" ] || die "$1 gave a wrong answer"
  echo "$1 works"
}

meson_user() {
  quietly meson setup --buildtype=plain "${@:2}" "$1" user && quietly ninja -C "$1" -j1 && "$1/solve"
}

cmake_user() {
  quietly cmake -S user -B "$1" -G Ninja "${@:2}" && quietly ninja -C "$1" -j1 && "$1/solve"
}

read -ra flags < <(PKG_CONFIG_PATH=$LADDER_PREFIX/share/pkgconfig pkg-config --cflags ladder)
g++ -std=c++20 "${flags[@]}" user/solve.cpp -o with-pkg-config
solves pkg-config ./with-pkg-config

solves find_package cmake_user find-package -DCMAKE_PREFIX_PATH="$PWD/moved"
solves FetchContent cmake_user fetch-content -DLADDER_URL="$url"

mkdir user/subprojects
printf '[wrap-git]\nurl = %s\nrevision = HEAD\n[provide]\ndependency_names = ladder\n' "$url" \
  >user/subprojects/ladder.wrap
solves "a Meson subproject" meson_user subproject --wrap-mode=forcefallback
[ "$(meson introspect --targets subproject | grep -o '"id"' | wc -l)" = 1 ] ||
  die "as a subproject, Ladder has targets of its own"
rm -rf user/subprojects

headers_only=(-Dexamples=false -Dtests=disabled -Dclingo=disabled)
quietly meson setup "${headers_only[@]}" dist ladder
quietly meson dist -C dist --no-tests
mkdir archive
tar -xf dist/meson-dist/ladder-*.tar.xz -C archive --strip-components=1
quietly meson setup "${headers_only[@]}" --prefix="$PWD/from-archive" archive/build archive
quietly meson install -C archive/build
solves "the archive" meson_user with-archive --pkg-config-path="$PWD/from-archive/share/pkgconfig"

mkdir -p single/ladder
python3 ladder/tools/single_header.py >single/ladder/ladder.hpp
g++ -std=c++20 -Wall -Wextra -Wconversion -Werror -Isingle user/solve.cpp -o with-single-header
solves "the single header" ./with-single-header

casp_answer() {
  local output
  output=$(env -i moved/bin/ladder user/solve.lp --quiet=1) || [ $? = 30 ]
  sed -n 's/^x=\(.*\) y=\(.*\)/x = \1, y = \2/p' <<<"$output"
}
solves "the installed ladder" casp_answer
if ldd moved/bin/ladder | grep -F -e "$top" -e libpython; then
  die "the installed ladder needs the checkout or Python"
fi

solves "minizinc --solver ladder" env MZN_SOLVER_PATH="$LADDER_PREFIX/share/minizinc/solvers" \
  minizinc --solver ladder --soln-sep '' --search-complete-msg '' user/solve.mzn
