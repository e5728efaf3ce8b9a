# Python cannot load a library that was built with a sanitizer. The CI stage `installed` runs the other files.
if get_option('b_sanitize') == 'none'
  test('package', pytest, args: pytest_args + files('test_library.py', 'test_predictor.py', 'test_replay.py'),
    env: test_env + {'CHOPREPLAY': chopreplay.full_path(), 'PYTHONPATH': meson.project_build_root() / 'python'},
    depends: [chopreplay, python_package], suite: 'python', timeout: 300)
endif
