trace_test_lib = static_library('trace_test', 'expect.c', 'kernels.c', 'reading.c',
  dependencies: [trace_dep, criterion_dep])
foreach name : ['cells', 'dialects', 'fast', 'header', 'layouts', 'long', 'shapes', 'time', 'time_choice',
                'tools']
  test(name, executable('test_' + name, 'test_' + name + '.c', link_with: trace_test_lib,
                        dependencies: [trace_dep, criterion_dep]),
    args: criterion_args, env: test_env, suite: 'trace', timeout: 300)
endforeach

foreach name : ['inputs', 'written']
  test(name, pytest, args: pytest_args + [files('test_' + name + '.py')],
    env: test_env + {'CHOPREPLAY': chopreplay.full_path()}, depends: chopreplay, suite: 'trace', timeout: 300)
endforeach

subdir('binary')
