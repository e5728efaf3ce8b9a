if not have_fmi
  subdir_done()
endif

# The wrapper again, with this build's options, so that sanitizers and the linter see it.
checked_wrappers = []
foreach version, sources : wrapper_sources
  checked_wrappers += shared_module('checked-fmi' + version, sources, c_args: '-DCHOP_FMI=' + version,
    include_directories: fmi_headers, dependencies: [core_dep, dependency('dl')], name_prefix: '',
    gnu_symbol_visibility: 'hidden')
endforeach

programs = checked_wrappers
windows_programs = []
foreach version : ['2', '3']
  fmi_version = '-DCHOP_FMI=' + version
  programs += shared_module('probe-fmi' + version, 'probe.c', c_args: fmi_version,
    include_directories: [includes, fmi_headers], name_prefix: '')
  programs += executable('master-fmi' + version, 'master.c', host_sources, c_args: fmi_version,
    include_directories: [includes, fmi_headers], dependencies: [m_dep, dependency('dl'), dependency('threads')])
  if 'win64' in wrapper_platforms
    compile = [wrapper_platforms['win64']['compile'], fmi_version, '-static', '@INPUT@', '-o', '@OUTPUT@']
    windows_programs += [
      custom_target(output: 'probe-fmi' + version + '.dll', input: 'probe.c', command: [compile, '-shared']),
      custom_target(output: 'master-fmi' + version + '.exe', input: ['master.c', host_sources],
        command: [compile, '-pthread'])]
  endif
endforeach
if windows_programs.length() > 0
  alias_target('windows-test-programs', windows_programs) # for the CI stage that has Wine
endif

test('delivery', executable('test-delivery', 'test_delivery.c', dependencies: [delivery_dep, criterion_dep]),
  args: criterion_args, env: test_env)

if 'linux64' not in wrapper_platforms
  subdir_done()
endif
wrapper_test = {'depends': [chopwrap, programs], 'timeout': 300, 'env': test_env + {
  'CHOPWRAP': chopwrap.full_path(), 'WRAPPER_TESTS': meson.current_build_dir(),
  'WRAPPER_PLATFORMS': ' '.join(wrapper_platforms.keys())}}
test('chopwrap', pytest, kwargs: wrapper_test,
  args: pytest_args + files('test_command.py', 'test_refusals.py', 'test_ssp.py', 'test_shipped.py'))
test('wrapper', pytest, args: pytest_args + files('test_binary.py'), kwargs: wrapper_test)
test('wrapper-threads', pytest, args: pytest_args + files('test_binary.py') + ['-k', 'on_threads'],
  suite: 'threads', kwargs: wrapper_test)
