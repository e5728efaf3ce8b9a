if not have_system
  subdir_done()
endif

mirror = shared_module('mirror', 'mirror.c', include_directories: fmi_headers, c_args: '-Wno-unused-parameter')
test('system', pytest, args: pytest_args + files('test_values.py', 'test_running.py', 'test_refusals.py'),
  depends: [chopsim, mirror], timeout: 300, env: test_env + {
    'CHOPSIM': chopsim.full_path(), 'MIRROR': mirror.full_path(), 'PYTHONPATH': meson.current_source_dir() / '../cosim'})
