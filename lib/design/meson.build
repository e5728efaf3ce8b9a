# FLINT 2 has no pkg-config file.
flint_dep = cc.find_library('flint', has_headers: ['flint/fmpq_mat.h'])
design_deps = [flint_dep, dependency('mpfr'), dependency('gmp'), dependency('gsl'), m_dep]

design_lib = static_library('design', files('derive.c', 'least_squares.c'),
  include_directories: includes, dependencies: design_deps, gnu_symbol_visibility: 'hidden')
design_dep = declare_dependency(link_with: design_lib, include_directories: includes, dependencies: design_deps)
