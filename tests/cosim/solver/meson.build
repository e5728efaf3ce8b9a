test('solver', executable('test-solver', 'test_events.c', 'test_order.c', 'test_solver.c', dependencies: [cosim_dep, criterion_dep]),
  args: criterion_args, env: test_env, suite: ['cosim', 'solver'], timeout: 600)
