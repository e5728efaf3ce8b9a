foreach name : ['mat', 'sound']
  test(name, executable('test_' + name, 'test_' + name + '.c', link_with: trace_test_lib,
                        include_directories: '..', dependencies: [trace_dep, criterion_dep]),
    args: criterion_args, env: test_env, suite: ['trace', 'binary'], timeout: 300)
endforeach

foreach name : ['compressed', 'foreign', 'matlab']
  test(name, pytest, args: pytest_args + [files('test_' + name + '.py')],
    env: test_env + {'CHOPREPLAY': chopreplay.full_path()}, depends: chopreplay, suite: ['trace', 'binary'],
    timeout: 300)
endforeach
