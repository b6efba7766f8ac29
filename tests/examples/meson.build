test(
  'examples',
  python,
  args: files('test_examples.py'),
  env: {'EXAMPLES': meson.project_build_root() / 'examples'},
  depends: cpp_examples,
  suite: 'examples',
  timeout: 120,
)
