if not have_design
  subdir_done()
endif

printed_functions = []
foreach form : ['formula', 'horner']
  foreach shape : [['2', '5', '1'], ['5', '40', '1/8']]
    printed_functions += custom_target(output: '@0@_@1@.c'.format(form, shape[1]), capture: true,
      command: [choptable, '--degree', shape[0], '--frame', shape[1], '--omega', shape[2], '--form', form,
                '--format', 'c'])
  endforeach
endforeach

test('design', executable('test-design',
    'test_api.c', 'test_core.c', 'test_evaluate.c', 'test_exact.c', 'test_generated_c.c',
    'test_least_squares.c', 'test_paper.c', printed_functions,
    dependencies: [design_dep, criterion_dep, dependency('threads')]),
  args: criterion_args, env: test_env, suite: 'design', timeout: 300)

design_env = test_env + {
  'CHOPTABLE': choptable.full_path(),
  'CHOPBENCH': chopbench.full_path(),
  'COMPILER': ' '.join(cc.cmd_array()),
}
foreach name : ['choptable', 'closed_forms', 'generated', 'chopbench']
  test(name, pytest, args: pytest_args + [files('test_' + name + '.py')], env: design_env,
    depends: [choptable, chopbench], suite: 'design', timeout: 300)
endforeach
