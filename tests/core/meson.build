test('core', executable('test-core',
    'test_adaptive.c', 'test_adaptive_guard.c', 'test_adaptive_recovery.c', 'test_block.c', 'test_block_view.c',
    'test_bounds_balance.c', 'test_contexts.c', 'test_poly.c', 'test_properties.c', 'test_settings.c', 'test_timed.c',
    dependencies: [base_dep, criterion_dep]),
  args: criterion_args, env: test_env, suite: 'core', timeout: 300)

print_bits = executable('print-bits', 'print_bits.c', dependencies: core_dep)
test('drop-in', pytest, args: pytest_args + files('test_drop_in.py'), depends: [print_bits, core_drop_in],
  env: test_env + {'PRINT_BITS': print_bits.full_path(), 'DROP_IN': core_drop_in[0].full_path()},
  suite: 'core', timeout: 300)
