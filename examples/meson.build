# Lets a program include "support/...".
examples_dep = declare_dependency(include_directories: '.', dependencies: ladder_dep)

# The hosts are compiled once for all C++ examples.
example_support = static_library(
  'example-support',
  'support/program.cpp',
  dependencies: [examples_dep, extern_dep, sat_hosts],
  link_with: static_library(
    'example-traced',
    'support/traced.cpp',
    dependencies: [examples_dep, traced_engine_dep, sat_hosts],
    override_options: traced_options,
  ),
)
cpp_examples = []
foreach name : ['strip-packing', 'job-shop', 'queens', 'send-more-money']
  cpp_examples += executable(
    name,
    name.underscorify() + '.cpp',
    dependencies: examples_dep,
    link_with: example_support,
    link_whole: engine_library,
    override_options: 'optimization=1',
  )
endforeach

if clingo_dep.found()
  subdir('ladder')
endif
subdir('fzn-ladder')
subdir('modelling')
subdir('aspif')
subdir('ladder-check')
