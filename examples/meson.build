# Lets a program include "support/...".
examples_dep = declare_dependency(include_directories: '.', dependencies: ladder_dep)

if clingo_dep.found() and fs.exists('ladder/meson.build')
  subdir('ladder')
endif
if fs.exists('fzn-ladder/meson.build')
  subdir('fzn-ladder')
endif
