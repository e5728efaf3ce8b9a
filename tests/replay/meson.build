same_bits = executable('test-same-bits', 'test_same_bits.c', dependencies: [replay_dep, base_dep])
foreach kernel, threads : {'portable': '2', 'avx2': '3', 'avx512': '8'}
  test('same bits, ' + kernel, same_bits, args: [kernel, threads], env: test_env, suite: ['replay', 'threads'],
    timeout: 300)
endforeach
