test('same bits', executable('test-replay', 'test_same_bits.c', dependencies: [report_dep, criterion_dep]),
  args: criterion_args, env: test_env, suite: 'replay', timeout: 300)
