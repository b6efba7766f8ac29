fzn_ladder = executable(
  'fzn-ladder',
  'main.cpp',
  dependencies: [examples_dep, engine_dep, sat_hosts],
  link_with: static_library(
    'fzn-traced',
    'traced.cpp',
    dependencies: traced_engine_dep,
    override_options: traced_options,
  ),
  install: true,
)

# For `minizinc --solver BUILD/examples/fzn-ladder/ladder.msc`, without installing.
fzn_msc = configure_file(
  input: 'ladder.msc.in',
  output: 'ladder.msc',
  configuration: {
    'version': meson.project_version(),
    'executable': fzn_ladder.full_path(),
    'mznlib': meson.current_source_dir() / 'mznlib',
  },
)

minizinc_dir = get_option('datadir') / 'minizinc'
install_subdir('mznlib', install_dir: minizinc_dir / 'ladder', strip_directory: true)
configure_file(
  input: 'ladder.msc.in',
  output: 'org.ladder.ladder.msc',
  configuration: {
    'version': meson.project_version(),
    'executable': get_option('prefix') / get_option('bindir') / 'fzn-ladder',
    'mznlib': '../ladder',
  },
  install_dir: minizinc_dir / 'solvers',
)
