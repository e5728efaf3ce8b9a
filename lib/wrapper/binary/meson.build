# The binary inside a wrapped FMU. It must load in any master, so it is built by plain commands that take none of
# this build's options (sanitizers, say), and from the drop-in core.
host_sources = files('host_linux.c', 'host_windows.c')
common_sources = host_sources + files('inputs.c', 'instance.c', 'location.c', 'settings.c', 'states.c', '../delivery.c')
wrapper_sources = {'2': common_sources + files('fmi2.c'), '3': common_sources + files('fmi3.c', 'fmi3_forwarded.c')}
wrapper_headers = files('exports.map', 'host.h', 'inputs.h', 'instance.h', 'location.h', 'old_glibc.h', 'settings.h',
  'version.h', '../delivery.h', '../layout.h', '../../include/choptrey/core.h')

root = meson.project_source_root()
portable_flags = ['-std=c11', '-O2', '-Wall', '-Wextra', '-ffp-contract=off', '-DCHOP_API=', '-ffunction-sections',
  '-I' + root / 'lib', '-I' + root / 'lib/include', '-isystem', root / 'third_party/fmi']
if get_option('werror')
  portable_flags += '-Werror'
endif

wrapper_platforms = {}
if host_machine.system() == 'linux' and host_machine.cpu_family() == 'x86_64'
  wrapper_platforms += {'linux64': {
    'compile': [cc.cmd_array(), portable_flags, '-D_GNU_SOURCE', '-fPIC', '-fvisibility=hidden',
                '-include', files('old_glibc.h')],
    'link': ['-Wl,--version-script=' + meson.current_source_dir() / 'exports.map', '-Wl,-z,defs', '-lm',
             cc.has_function('dlopen') ? [] : '-ldl'],
    'suffix': '.so'}}
endif
mingw = find_program('x86_64-w64-mingw32-gcc', required: get_option('win64_wrapper'))
if mingw.found()
  # A fixed address and no time stamp make the same sources give the same bytes.
  wrapper_platforms += {'win64': {
    'compile': [mingw, portable_flags, '-D__USE_MINGW_ANSI_STDIO=1'],
    'link': ['-static', '-Wl,--no-insert-timestamp', '-Wl,--disable-auto-image-base'],
    'suffix': '.dll'}}
endif

wrapper_binaries = []
foreach platform, how : wrapper_platforms
  core_object = custom_target(platform + '-core.o', output: platform + '-core.o',
    command: [how['compile'], '-c', core_drop_in[0], '-o', '@OUTPUT@'])
  foreach version, sources : wrapper_sources
    name = platform + '-fmi' + version + how['suffix']
    wrapper_binaries += custom_target(name, input: [sources, core_object], output: name, depend_files: wrapper_headers,
      command: [how['compile'], '-DCHOP_FMI=' + version, '-shared', '-s', '-Wl,--gc-sections', '@INPUT@',
                '-o', '@OUTPUT@', how['link']])
  endforeach
endforeach
