# --- Optional dependencies -------------------------------------------------------------------

not_found = dependency('', required: false)
relative_path = [python, '-c', 'import os, sys; print(os.path.relpath(*sys.argv[1:]))']

cadical_dep = cpp.find_library('cadical', has_headers: 'cadical.hpp', required: get_option('cadical'))
minisat_dep = cpp.find_library(
  'minisat',
  has_headers: ['minisat/core/Solver.h', 'zlib.h'],
  required: get_option('minisat'),
)
benchmark_dep = dependency('benchmark', include_type: 'system', required: get_option('benchmarks'))
doctest_dep = cpp.has_header('doctest/doctest.h', required: get_option('tests')) ? dependency('threads') : not_found

clingo_from = get_option('clingo')
clingo_dep = not_found
clingo_origin = 'it is disabled (-Dclingo=auto)'

if clingo_from in ['auto', 'system']
  system_clingo = cpp.find_library('clingo', has_headers: 'clingo.h', required: clingo_from == 'system')
  clingo_origin = 'the system has no clingo 5.6 to 5.8'
  if system_clingo.found()
    found_version = '.'.join(
      cpp.get_define('CLINGO_VERSION_MAJOR', prefix: '#include <clingo.h>'),
      cpp.get_define('CLINGO_VERSION_MINOR', prefix: '#include <clingo.h>'),
    )
    if found_version.version_compare('>=5.6') and found_version.version_compare('<6')
      clingo_dep = system_clingo
      clingo_origin = found_version + ', system'
    elif clingo_from == 'system'
      error(clingo_origin)
    endif
  endif
endif

if clingo_from in ['auto', 'pypi'] and not clingo_dep.found()
  wheel_folder = meson.current_build_dir() / 'clingo'
  wheel = run_command(
    python,
    files('clingo_from_pypi.py'),
    wheel_folder,
    get_option('wrap_mode') == 'nodownload' ? ['--offline'] : [],
    check: clingo_from == 'pypi',
  )
  if wheel.returncode() == 0
    wheel_facts = wheel.stdout().split()
    # The installed programs find their private copy relative to themselves, under any prefix.
    private_libdir = get_option('libdir') / 'ladder'
    to_private_libdir = run_command(
      relative_path,
      get_option('prefix') / private_libdir, get_option('prefix') / get_option('bindir'),
      check: true,
    ).stdout().strip()
    clingo_dep = declare_dependency(
      compile_args: ['-isystem', wheel_folder],
      dependencies: cpp.find_library('clingo', dirs: wheel_folder),
      link_with: static_library('no-python', wheel_folder / 'no_python.cpp'),
      link_args: '-Wl,-rpath,$ORIGIN' / to_private_libdir,
    )
    if get_option('examples')
      install_data(wheel_folder / wheel_facts[1], wheel_folder / 'LICENSE.clingo', install_dir: private_libdir)
    endif
    clingo_origin = wheel_facts[0] + ', PyPI package'
  else
    clingo_origin = wheel.stderr().strip().split('\n')[-1]
  endif
endif

# For programs that offer each host that was found: its library, and a macro LADDER_HAVE_<NAME>.
offered = {}
foreach name, host : {'CADICAL': cadical_dep, 'MINISAT': minisat_dep, 'CLINGO': clingo_dep}
  macro = '-DLADDER_HAVE_' + name
  offered += {name: host.found() ? declare_dependency(compile_args: macro, dependencies: host) : not_found}
endforeach
sat_hosts = [offered['CADICAL'], offered['MINISAT']]

# --- Installation ----------------------------------------------------------------------------

install_subdir(meson.project_source_root() / 'include/ladder', install_dir: get_option('includedir'))

import('pkgconfig').generate(
  name: 'ladder',
  description: 'Integer variables and linear constraints for CDCL solvers, by lazy order encoding',
  version: meson.project_version(),
  install_dir: get_option('datadir') / 'pkgconfig',
)

cmake_folder = get_option('datadir') / 'cmake/ladder'
to_includedir = run_command(
  relative_path,
  get_option('prefix') / get_option('includedir'), get_option('prefix') / cmake_folder,
  check: true,
).stdout().strip()
foreach name : ['ladder-config.cmake', 'ladder-config-version.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    configuration: {'version': meson.project_version(), 'to_includedir': to_includedir},
    install_dir: cmake_folder,
  )
endforeach
