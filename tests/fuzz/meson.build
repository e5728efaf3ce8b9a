# The script `run` builds these with libFuzzer. Other builds only compile them, for the warnings and the linter.
foreach name : ['text', 'mat', 'sound', 'duration', 'method']
  if get_option('fuzz')
    executable('fuzz_' + name, 'fuzz_' + name + '.c', '../trace/kernels.c', '../trace/reading.c',
      include_directories: '../trace', dependencies: trace_dep, link_args: '-fsanitize=fuzzer')
  else
    static_library('fuzz_' + name, 'fuzz_' + name + '.c', include_directories: '../trace', dependencies: trace_dep)
  endif
endforeach
