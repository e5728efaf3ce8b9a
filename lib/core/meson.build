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

core_libs = both_libraries('choptrey-core',
  'block.c', 'clamp.c', 'fit.c', 'kernel_portable.c', 'method.c', 'predictor.c', 'settings.c', 'state.c',
  c_args: vector_args, include_directories: includes, dependencies: m_dep, link_whole: core_kernels,
  gnu_symbol_visibility: 'hidden', version: meson.project_version(), install: true)
core_dep = declare_dependency(link_with: core_libs.get_static_lib(), include_directories: includes,
  dependencies: m_dep)

install_headers('../include/choptrey/core.h', subdir: 'choptrey')
pkgconfig.generate(core_libs, description: 'Real-time predictors for co-simulation inputs')
