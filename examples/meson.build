# Lets a program include "support/...".
examples_dep = declare_dependency(include_directories: '.', dependencies: ladder_dep)

example_hosts = []
foreach macro, host : {'LADDER_HAVE_CADICAL': cadical_dep, 'LADDER_HAVE_MINISAT': minisat_dep}
  if host.found()
    example_hosts += declare_dependency(compile_args: '-D' + macro, dependencies: host)
  endif
endforeach

# The hosts are compiled once for all C++ examples.
example_support = static_library(
  'example-support',
  'support/program.cpp',
  dependencies: [examples_dep, extern_dep, example_hosts],
  link_with: static_library(
    'example-traced',
    'support/traced.cpp',
    dependencies: [examples_dep, traced_engine_dep, example_hosts],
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

if clingo_dep.found() and fs.exists('ladder/meson.build')
  subdir('ladder')
endif
if fs.exists('fzn-ladder/meson.build')
  subdir('fzn-ladder')
endif
