trace_deps = [base_dep, m_dep, dependency('matio'), dependency('sndfile')]
subdir('text')
trace_lib = static_library('trace',
  'audit.c', 'choose.c', 'foreign.c', 'labels.c', 'signals.c', 'source.c', 'timeline.c', 'trace.c',
  'mat.c', 'mat_check.c', 'mat_matrix.c', 'sound.c', 'sound_check.c',
  text_sources,
  dependencies: trace_deps, gnu_symbol_visibility: 'hidden')
trace_dep = declare_dependency(link_with: trace_lib, dependencies: trace_deps)
