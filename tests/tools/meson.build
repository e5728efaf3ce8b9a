tools_env = test_env + {
  'CHOPREPLAY': chopreplay.full_path(),
  'BUILD_ROOT': meson.project_build_root(),
  'SANITIZE': get_option('b_sanitize'),
}
foreach name : ['accuracy', 'advice', 'install', 'measures', 'outputs', 'sweeps', 'usage']
  test(name, pytest, args: pytest_args + [files('test_' + name + '.py')], env: tools_env, depends: chopreplay,
    suite: 'tools', timeout: 300)
endforeach
if have_system and have_cvode and have_design
  test('manual', pytest, args: pytest_args + files('test_manual.py'), env: tools_env,
    depends: [chopreplay, chopwrap, chopsim, choptable, example_ssp], suite: 'tools', timeout: 600)
endif
