# FLINT 2 has no pkg-config file.
design_deps = [cc.find_library('flint', required: get_option('design'))]
foreach name : ['mpfr', 'gmp', 'gsl']
  design_deps += dependency(name, method: 'pkg-config', required: get_option('design'))
endforeach
have_design = true
foreach needed : design_deps
  have_design = have_design and needed.found()
endforeach
if not have_design
  subdir_done()
endif
design_deps += m_dep

# Half-vectorised dot products stall on the stores just before them, in Type II alone. Scalar code keeps the
# timed evaluators to the operations that are counted.
scalar_args = cc.get_supported_arguments('-fno-tree-vectorize', '-fno-tree-slp-vectorize')
export_args = cc.get_supported_link_arguments(
  '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map')

# Of lib/base, the installed library takes only the decimal writer: the rest exits when memory runs out.
design_libs = both_libraries('choptrey',
  'closed_form.c', 'closed_form_c.c', 'closed_form_write.c', 'derive.c', 'evaluate.c', 'formula.c',
  'least_squares.c', 'notation.c', 'paper_cost.c', 'ratio.c', 'table.c', 'timing.c', 'write.c', 'write_c.c',
  'write_data.c', 'write_latex.c', 'write_text.c', '../base/decimal.cpp',
  include_directories: includes, dependencies: design_deps, gnu_symbol_visibility: 'hidden',
  c_args: scalar_args, link_args: export_args, link_depends: 'exports.map',
  version: meson.project_version(), install: true)
design_dep = declare_dependency(link_with: design_libs.get_static_lib(), dependencies: design_deps + core_dep)

install_headers('../include/choptrey/design.h', subdir: 'choptrey')
pkgconfig.generate(design_libs, description: 'Derives, prints and costs predictor tables',
  requires: 'choptrey-core', libraries_private: '-lstdc++')
