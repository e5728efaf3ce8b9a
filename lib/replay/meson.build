replay_kernels = []
foreach name, flags : vector_kernels
  replay_kernels += static_library('replay-' + name, 'row_kernel_' + name + '.c',
    c_args: flags, include_directories: includes, gnu_symbol_visibility: 'hidden', pic: true)
endforeach

replay_lib = static_library('replay',
  'advice.c', 'aliases.c', 'batches.c', 'gaps.c', 'group.c', 'json_lines.c', 'methods.c', 'nature.c', 'pass.c',
  'plan.c', 'profile.c', 'replay.c', 'results.c', 'row_kernel_portable.c', 'runs.c', 'scores.c', 'spool.c',
  'step_view.c', 'steps.c', 'tolerance.c',
  c_args: vector_args, link_whole: replay_kernels, dependencies: trace_deps, gnu_symbol_visibility: 'hidden',
  pic: true)
replay_dep = declare_dependency(link_with: [replay_lib, trace_lib], dependencies: trace_deps)

# All that the public headers need. The core is part of it, since the replay sees more of a block than core.h shows.
replay_parts = [replay_lib, trace_lib, library_base_lib, core_static]
if get_option('python') or get_option('fuzz')
  subdir_done()
endif

replay_libs = both_libraries('choptrey-replay', link_whole: replay_parts, dependencies: trace_deps,
  link_args: cc.get_supported_link_arguments('-Wl,-Bsymbolic-functions',
    '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map'),
  link_depends: 'exports.map', link_language: 'cpp', version: meson.project_version(), install: true)
install_headers('../include/choptrey/base.h', '../include/choptrey/trace.h', '../include/choptrey/replay.h',
  subdir: 'choptrey')
pkgconfig.generate(replay_libs, description: 'Reads traces, and replays them as a co-simulation would',
  libraries_private: '-lstdc++')
