if not have_cosim
  subdir_done()
endif

# Criterion cannot start under ThreadSanitizer. test_command.py runs the threads there.
if get_option('b_sanitize') != 'thread'
  test('cosim', executable('test-cosim',
      'test_coupling.c', 'test_engine.c', 'test_gas.c', 'test_record.c', 'test_reference.c', 'test_solver.c',
      'test_team.c',
      dependencies: [cosim_dep, criterion_dep]),
    args: criterion_args, env: test_env, suite: 'cosim', timeout: 600)
endif

foreach name : ['accuracy', 'command']
  test('chopsim-' + name, pytest, args: pytest_args + [files('test_' + name + '.py')],
    env: test_env + {'CHOPSIM': chopsim.full_path()}, depends: chopsim, suite: 'cosim', timeout: 600)
endforeach
