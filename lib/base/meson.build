# What the installed libraries may link: nothing here exits or prints.
base_deps = [core_dep, dependency('threads')]
library_base_lib = static_library('library-base',
  'allocate.c', 'decimal.cpp', 'duration.c', 'escape.c', 'json.c', 'log.c', 'method_text.c', 'names.c',
  'pool.c', 'scratch.c',
  dependencies: base_deps, gnu_symbol_visibility: 'hidden', pic: true)
library_base_dep = declare_dependency(link_with: library_base_lib, dependencies: base_deps)

# The rest is for commands.
base_lib = static_library('base',
  'figure.c', 'gnuplot.c', 'log_print.c', 'memory.c', 'output.c', embed.process(plots_dir / 'style.gp'),
  dependencies: library_base_dep, gnu_symbol_visibility: 'hidden', pic: true)
base_dep = declare_dependency(link_with: base_lib, dependencies: library_base_dep)
