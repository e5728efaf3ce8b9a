same_bits = executable('test-same-bits', 'test_same_bits.c', dependencies: [replay_dep, base_dep])
foreach kernel, threads : {'portable': '2', 'avx2': '3', 'avx512': '8'}
  test('same bits, ' + kernel, same_bits, args: [kernel, threads], env: test_env, suite: ['replay', 'threads'],
    timeout: 300)
endforeach

test('library', executable('test-library', 'test_library.c', dependencies: [replay_dep, criterion_dep]),
  args: criterion_args, env: test_env, suite: 'replay')

wrapped_calls = []
foreach name : ['malloc', 'calloc', 'aligned_alloc', 'realloc', 'reallocarray', 'strdup', 'vasprintf', 'fdopen',
                'fopencookie']
  wrapped_calls += '-Wl,--wrap=' + name
endforeach
trace_samples = meson.project_source_root() / 'tests' / 'trace'
test('no memory', executable('test-no-memory', 'test_no_memory.c', dependencies: replay_dep, link_args: wrapped_calls),
  args: [trace_samples / 'inputs', trace_samples / 'tools', trace_samples / 'binary' / 'samples'],
  env: test_env, suite: 'replay', timeout: 300)
