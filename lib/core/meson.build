# Each vector kernel alone is compiled for its instructions, and is chosen at run time.
vector_kernels = {}
vector_args = []
if host_machine.cpu_family() == 'x86_64' and cc.has_multi_arguments('-mavx2', '-mavx512f', '-mavx512dq')
  vector_kernels = {'avx2': ['-mavx2'], 'avx512': ['-mavx512f', '-mavx512dq']}
  vector_args = ['-DCHOP_X86_KERNELS']
endif

core_kernels = []
foreach name, flags : vector_kernels
  core_kernels += static_library('core-' + name, 'kernel_' + name + '.c',
    c_args: flags, include_directories: includes, gnu_symbol_visibility: 'hidden', pic: true)
endforeach

portable_sources = files('block.c', 'clamp.c', 'fit.c', 'kernel_portable.c', 'method.c', 'pace.c', 'predictor.c',
  'settings.c', 'state.c')
core_sources = portable_sources + files('block_view.c')
core_build = {'include_directories': [includes, builtin_tables], 'dependencies': m_dep, 'link_whole': core_kernels,
  'gnu_symbol_visibility': 'hidden', 'install': true}

# A bare-metal target has no shared libraries. On Windows only the DLL's objects may export their functions.
if host_machine.system() in ['none', 'bare metal', 'baremetal', 'bare-metal', 'generic'] or not cc.links(
    'int f(void) { return 0; }', args: cc.get_argument_syntax() == 'msvc' ? ['/LD'] : ['-shared', '-fPIC'],
    name: 'a shared library')
  core_static = static_library('choptrey-core', core_sources, c_args: vector_args, pic: false, kwargs: core_build)
  core_libs = core_static
elif host_machine.system() in ['windows', 'cygwin']
  core_static = static_library('choptrey-core', core_sources, c_args: vector_args, kwargs: core_build)
  core_libs = shared_library('choptrey-core', core_sources, c_args: vector_args + '-DCHOP_BUILD_DLL',
    version: meson.project_version(), kwargs: core_build)
else
  core_libs = both_libraries('choptrey-core', core_sources, c_args: vector_args,
    version: meson.project_version(), kwargs: core_build)
  core_static = core_libs.get_static_lib()
endif
core_dep = declare_dependency(link_with: core_static, include_directories: includes, dependencies: m_dep)

install_headers('../include/choptrey/core.h', subdir: 'choptrey')
pkgconfig.generate(core_libs, description: 'Real-time predictors for co-simulation inputs')

# The same sources as one file, for builds that are not ours: [0] is the C file, and [1] its header.
core_drop_in = custom_target('choptrey-core.c', input: portable_sources,
  output: ['choptrey-core.c', 'choptrey-core.h'], depfile: 'choptrey-core.c.d',
  command: [find_program('drop_in.py'), '@OUTPUT@', meson.project_version(),
            meson.project_source_root() / 'data' / 'tables', '@INPUT@'],
  install: true, install_dir: get_option('datadir') / 'choptrey')
