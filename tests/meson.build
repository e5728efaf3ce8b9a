if get_option('fuzz')
  subdir('fuzz')
  subdir_done()
endif

criterion_dep = dependency('criterion', required: get_option('tests'))
jansson_dep = dependency('jansson', required: get_option('tests'))
pytest = find_program('pytest-3', 'pytest', required: get_option('tests'))
if not (criterion_dep.found() and jansson_dep.found() and pytest.found())
  subdir_done()
endif

# Without these, Criterion passes a test in which a sanitizer found a fault.
test_env = {
  'ASAN_OPTIONS': 'abort_on_error=1',
  'UBSAN_OPTIONS': 'halt_on_error=1:abort_on_error=1:print_stacktrace=1',
  'TSAN_OPTIONS': 'halt_on_error=1:abort_on_error=1:suppressions="@0@"'.format(meson.current_source_dir() / 'tsan.supp'),
  'PYTHONDONTWRITEBYTECODE': '1',
  'SOURCE_ROOT': meson.project_source_root(),
}
criterion_args = ['--verbose=1', '--jobs=1']
pytest_args = ['-q', '--tb=short', '-p', 'no:cacheprovider']

test('layers', pytest, args: pytest_args + files('test_layers.py'), env: test_env)
test('links', pytest, args: pytest_args + files('test_links.py'), env: test_env)

foreach folder : ['base', 'core', 'design', 'trace', 'replay', 'report', 'fmi', 'wrapper', 'system', 'cosim',
                  'tools', 'python', 'fuzz']
  subdir(folder)
endforeach
