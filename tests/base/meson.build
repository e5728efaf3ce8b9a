test('base', executable('test-base', 'test_escape.c', 'test_parsers.c', 'test_pool.c',
    dependencies: [base_dep, criterion_dep]),
  args: criterion_args, env: test_env, suite: 'base')
