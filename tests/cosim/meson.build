if not have_cosim
  subdir_done()
endif

subdir('solver')
subdir('models')

test('cosim', executable('test-cosim',
    'test_coupling.c', 'test_network.c', 'test_record.c', 'test_team.c',
    dependencies: [cosim_dep, criterion_dep]),
  args: criterion_args, env: test_env, suite: 'cosim', timeout: 600)

foreach name : ['accuracy', 'command']
  test('chopsim-' + name, pytest, args: pytest_args + [files('test_' + name + '.py')],
    env: test_env + {'CHOPSIM': chopsim.full_path()}, depends: chopsim,
    suite: name == 'command' ? ['cosim', 'threads'] : 'cosim', timeout: 600)
endforeach

if get_variable('have_system', false)
  gadget = shared_module('gadget', 'gadget.c', include_directories: fmi_headers, dependencies: m_dep,
    c_args: '-Wno-unused-parameter')
  foreach name : ['failures', 'scoring', 'steps']
    test('chopsim-' + name, pytest, args: pytest_args + [files('test_' + name + '.py')],
      env: test_env + {'CHOPSIM': chopsim.full_path(), 'GADGET': gadget.full_path()},
      depends: [chopsim, gadget], suite: 'cosim', timeout: 600)
  endforeach
endif
