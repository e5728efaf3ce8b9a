# Each of these libraries adds formats. A build without one says so when it meets such a file.
matio_dep = dependency('matio', required: false)
sndfile_dep = dependency('sndfile', required: false)
trace_zlib_dep = dependency('zlib', required: false)
zstd_dep = dependency('libzstd', required: false)
have_matio = matio_dep.found() and trace_zlib_dep.found()

subdir('text')
subdir('mat')
trace_deps = [library_base_dep, m_dep, matio_dep, sndfile_dep, trace_zlib_dep, zstd_dep]
trace_lib = static_library('trace',
  'arrays.c', 'audit.c', 'choose.c', 'compressed.c', 'find.c', 'foreign.c', 'labels.c', 'signals.c', 'source.c',
  'timeline.c', 'trace.c',
  sndfile_dep.found() ? ['sound.c', 'sound_check.c'] : 'sound_absent.c',
  mat_sources, text_sources,
  c_args: [trace_zlib_dep.found() ? '-DCHOP_HAVE_ZLIB' : [], zstd_dep.found() ? '-DCHOP_HAVE_ZSTD' : []],
  dependencies: trace_deps, gnu_symbol_visibility: 'hidden', pic: true)
trace_dep = declare_dependency(link_with: trace_lib, dependencies: [trace_deps, base_dep])
