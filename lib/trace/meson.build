trace_deps = [base_dep, m_dep, dependency('matio'), dependency('sndfile')]
trace_lib = static_library('trace',
  'audit.c', 'choose.c', 'foreign.c', 'labels.c', 'signals.c', 'source.c', 'timeline.c', 'trace.c',
  'mat.c', 'mat_check.c', 'mat_matrix.c', 'sound.c', 'sound_check.c',
  'text/cell.c', 'text/chunks.c', 'text/decoder.c', 'text/fast.c', 'text/fast_avx2.c',
  'text/header.c', 'text/layout.c',
  'text/names.c', 'text/number.c', 'text/outline.c', 'text/rows.c', 'text/sample.c', 'text/stamp.c',
  'text/survey.c', 'text/text.c', 'text/time_column.c',
  dependencies: trace_deps, gnu_symbol_visibility: 'hidden')
trace_dep = declare_dependency(link_with: trace_lib, dependencies: trace_deps)
