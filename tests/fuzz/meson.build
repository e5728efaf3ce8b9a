# Each fuzz_NAME.c is a target, and may call any of these libraries that the build has.
fuzz_deps = []
foreach layer : ['trace', 'replay', 'fmi', 'packing', 'system']
  fuzz_deps += get_variable(layer + '_dep', [])
endforeach

# The script `run` builds these with libFuzzer. A build with every feature only compiles them, for the warnings
# and the linter.
targets = run_command('sh', '-c', 'cd "$0" && echo fuzz_*.c', meson.current_source_dir(), check: true)
foreach file : targets.stdout().split()
  name = file.split('.')[0]
  if get_option('fuzz')
    executable(name, file, '../trace/kernels.c', '../trace/reading.c',
      include_directories: '../trace', dependencies: fuzz_deps, link_args: '-fsanitize=fuzzer')
  else
    static_library(name, file, include_directories: '../trace', dependencies: fuzz_deps,
      build_by_default: get_option('fmi').enabled())
  endif
endforeach
