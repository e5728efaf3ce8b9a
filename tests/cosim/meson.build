if not have_cosim
  subdir_done()
endif

test('cosim', executable('test-cosim',
    'test_coupling.c', 'test_engine.c', 'test_gas.c', 'test_record.c', 'test_reference.c', 'test_solver.c',
    'test_team.c',
    dependencies: [cosim_dep, criterion_dep]),
  args: criterion_args, env: test_env, suite: 'cosim', timeout: 600)

foreach name : ['accuracy', 'command']
  test('chopsim-' + name, pytest, args: pytest_args + [files('test_' + name + '.py')],
    env: test_env + {'CHOPSIM': chopsim.full_path()}, depends: chopsim,
    suite: name == 'command' ? ['cosim', 'threads'] : 'cosim', timeout: 600)
endforeach
