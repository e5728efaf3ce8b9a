if have_fmi
  test('fmi', executable('test-fmi', 'test_archive.c', 'test_description.c', dependencies: [fmi_dep, criterion_dep]),
    args: criterion_args, env: test_env)
endif
