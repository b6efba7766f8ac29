# Formatting of all C++ and Python, Python's lint and types, and the direction of includes.
# minutes: 0.5
set -euo pipefail
source tools/setup.sh
need_debian clang-format-16

status=0
git ls-files -z '*.cpp' '*.hpp' '*.h' | xargs -0 clang-format-16 --dry-run --Werror || status=1
ruff format --check . || status=1
ruff check . || status=1
# Folder by folder, as scripts import their neighbours by bare names.
for folder in $(git ls-files '*.py' ':!tests' | xargs dirname | sort -u); do
  mypy "$folder"/*.py || status=1
done
python3 tools/check_layers.py || status=1
exit $status
