project(
  'ladder',
  'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'b_ndebug=if-release', 'warning_level=2'],
)

ladder_dep = declare_dependency(include_directories: 'include')
meson.override_dependency('ladder', ladder_dep)

# Another project wants the headers and nothing else.
if meson.is_subproject()
  subdir_done()
endif

cpp = meson.get_compiler('cpp')
python = find_program('python3')
add_project_arguments('-Wconversion', language: 'cpp')

# Finds the optional hosts and test libraries, and installs the headers.
subdir('tools')

subdir('examples/support')
if get_option('examples')
  subdir('examples')
endif
if doctest_dep.found()
  subdir('tests')
endif
if benchmark_dep.found()
  subdir('benchmarks')
endif

summary(
  {
    'embedded': 'built in',
    'clingo': clingo_dep.found() ? clingo_origin : 'left out, with the `ladder` program: ' + clingo_origin,
    'CaDiCaL': cadical_dep.found() ? 'system' : 'left out (-Dcadical=enabled, needs libcadical-dev)',
    'MiniSat': minisat_dep.found() ? 'system' : 'left out (-Dminisat=enabled, needs minisat and zlib1g-dev)',
  },
  section: 'Hosts',
)
summary(
  {
    'examples': get_option('examples') ? 'built' : 'left out (-Dexamples=true)',
    'tests': doctest_dep.found() ? 'built' : 'left out (-Dtests=enabled, needs doctest-dev)',
    'benchmarks': benchmark_dep.found() ? 'built' : 'left out (-Dbenchmarks=enabled, needs libbenchmark-dev)',
  },
  section: 'Parts',
)
