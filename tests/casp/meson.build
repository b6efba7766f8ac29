casp_cases = run_command(
  python, '-c', 'import glob, sys; print(*sorted(glob.glob(sys.argv[1])), sep="\\n")',
  meson.current_source_dir() / 'cases/*.lp',
  check: true,
).stdout().strip().split('\n')
casp_examples = meson.project_source_root() / 'examples/ladder'
casp_cases += casp_examples / 'incremental-queens.lp'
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
    args: [check_cases, ladder_command + ' ' + options, casp_cases],
    depends: ladder_program,
    suite: 'casp',
    timeout: 120,
  )
endforeach

test(
  'custom atom',
  python,
  args: [check_cases, '"@0@"'.format(ladder_cumulative.full_path()), casp_examples / 'cumulative.lp'],
  depends: ladder_cumulative,
  suite: 'casp',
)

foreach topic : ['language', 'input', 'modes', 'trace']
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
