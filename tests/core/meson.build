test('core', executable('test-core',
    'test_adaptive.c', 'test_block.c', 'test_block_view.c', 'test_bounds_balance.c', 'test_contexts.c',
    'test_poly.c', 'test_properties.c', 'test_settings.c', 'test_timed.c',
    dependencies: [base_dep, criterion_dep]),
  args: criterion_args, env: test_env, suite: 'core', timeout: 300)
