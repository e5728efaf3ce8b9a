test('models', executable('test-models', 'test_engine.c', 'test_gas.c', 'test_reference.c',
    'test_whole.c',
    dependencies: [cosim_dep, criterion_dep]),
  args: criterion_args, env: test_env, suite: ['cosim', 'models'], timeout: 600)

test('experiments', pytest, args: pytest_args + [files('test_experiments.py')],
  env: test_env + {'BUILD_ROOT': meson.project_build_root()}, depends: [chopsim, chopreplay],
  suite: ['cosim', 'models'], timeout: 600)
