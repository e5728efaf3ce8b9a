test('series', executable('test-series', 'test_series.c', dependencies: [display_dep, criterion_dep]),
  args: criterion_args, env: test_env, suite: 'report')

# These share the fixtures of tests/tools. The tests in browser/ need Chromium, and run in the CI stage `page`.
report_env = test_env + {'CHOPREPLAY': chopreplay.full_path(), 'PYTHONPATH': meson.project_source_root() / 'tests'}
if have_cosim
  test('run-figures', pytest, args: pytest_args + [files('test_run_figures.py')],
    env: report_env + {'CHOPSIM': chopsim.full_path()}, depends: [chopreplay, chopsim], suite: 'report', timeout: 300)
endif
foreach name : ['campaigns', 'figures', 'page']
  test(name, pytest, args: pytest_args + [files('test_' + name + '.py')], env: report_env, depends: chopreplay,
    suite: name == 'campaigns' ? ['report', 'threads'] : 'report', timeout: 300)
endforeach
