base_deps = [core_dep, dependency('threads')]
base_lib = static_library('base',
  'decimal.cpp', 'duration.c', 'escape.c', 'figure.c', 'gnuplot.c', 'json.c', 'log.c', 'memory.c',
  'method_text.c', 'output.c', 'pool.c', embed.process(plots_dir / 'style.gp'),
  dependencies: base_deps, gnu_symbol_visibility: 'hidden', pic: true)
base_dep = declare_dependency(link_with: base_lib, dependencies: base_deps)
