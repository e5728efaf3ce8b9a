replay_kernels = []
foreach name, flags : vector_kernels
  replay_kernels += static_library('replay-' + name, 'measures_' + name + '.c',
    c_args: flags, include_directories: includes)
endforeach

replay_lib = static_library('replay',
  'gaps.c', 'judge.c', 'measures_portable.c', 'batches.c', 'replay.c', 'scores.c', 'select.c', 'steps.c',
  'track.c',
  c_args: vector_args, link_whole: replay_kernels, dependencies: [base_dep, trace_dep])
replay_dep = declare_dependency(link_with: replay_lib, dependencies: [base_dep, trace_dep])
