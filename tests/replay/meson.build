same_bits = executable('test-replay', 'test_same_bits.c', dependencies: report_dep)
foreach kernel, threads : {'portable': '2', 'avx2': '3', 'avx512': '8'}
  test('same bits, ' + kernel, same_bits, args: [kernel, threads], env: test_env, suite: ['replay', 'threads'],
    timeout: 300)
endforeach
