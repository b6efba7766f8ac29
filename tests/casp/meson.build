casp_cases = run_command(
  python, '-c', 'import glob, sys; print(*sorted(glob.glob(sys.argv[1])), sep="\\n")',
  meson.current_source_dir() / 'cases/*.lp',
  check: true,
).stdout().strip().split('\n')
casp_examples = meson.project_source_root() / 'examples/ladder'
casp_cases += [casp_examples / 'incremental-queens.lp', casp_examples / 'cumulative.lp']
check_cases = files('check_cases.py')
ladder_command = '"@0@"'.format(ladder_program.full_path())

foreach name, options : {
  'defaults': '',
  'lazy': '--eager-domain=0 --translate-clauses=0 --no-order-clauses --check-reasons',
  'translated': '--translate-clauses=10000 --min-literals=100 --split-sums=2',
  'plain': '--no-shift-constraints --no-replace-equalities --no-dont-care --strength=bounds',
  'threads': '--parallel-mode=3',
  'record': '--enum-mode=record',
}
  test(
    'cases ' + name,
    python,
    args: [check_cases, ladder_command + ' --host=clingo ' + options, casp_cases],
    depends: ladder_program,
    suite: 'casp',
    timeout: 120,
  )
endforeach

test(
  'custom atom',
  python,
  args: [check_cases, '"@0@"'.format(ladder_custom.full_path()), casp_examples / 'custom.lp'],
  depends: ladder_custom,
  suite: 'casp',
)

foreach topic : ['language', 'input', 'modes', 'verdicts', 'hosts', 'trace']
  test(
    topic,
    python,
    args: ['-B', '-m', 'unittest', 'test_' + topic],
    workdir: meson.current_source_dir(),
    env: {'LADDER': ladder_command},
    depends: ladder_program,
    suite: 'casp',
    timeout: 300,
  )
endforeach

test(
  'clingo-dl',
  python,
  args: ['-B', '-m', 'unittest', 'test_dl'],
  workdir: meson.current_source_dir(),
  env: {'LADDER': '"@0@"'.format(ladder_dl_program.full_path())},
  depends: ladder_dl_program,
  suite: 'casp',
)

casp_hosts = ['embedded', 'auto']
casp_hosts += cadical_dep.found() ? ['cadical'] : []
casp_hosts += minisat_dep.found() ? ['minisat'] : []
# This case asks for a strategy of clingo's own.
portable_cases = []
foreach case : casp_cases
  portable_cases += case.endswith('core-guided.lp') ? [] : [case]
endforeach
foreach host : casp_hosts
  test(
    'cases on ' + host,
    python,
    args: [check_cases, ladder_command + ' --host=' + host, portable_cases],
    depends: ladder_program,
    suite: 'casp',
    timeout: 120,
  )
endforeach

test(
  'random programs on every host',
  python,
  args: ['-B', 'compare_hosts.py', '0', '200', casp_hosts],
  workdir: meson.current_source_dir(),
  env: {'LADDER': ladder_command},
  depends: ladder_program,
  suite: 'casp',
  timeout: 300,
)
