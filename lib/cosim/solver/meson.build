cosim_sources += files('rk.c', 'solver.c')

# CVODE's library holds the serial vector and the dense solver too, so little else of SUNDIALS is linked.
# Meson remembers a missing header even after it is installed, so the library is looked for first.
cvode_dep = declare_dependency()
sundials = [cc.find_library('sundials_cvode', required: get_option('cvode'))]
have_cvode = sundials[0].found()
if have_cvode
  sundials_config = '#include <sundials/sundials_config.h>'
  sundials_major = cc.get_define('SUNDIALS_VERSION_MAJOR', prefix: sundials_config)
  have_cvode = get_option('cvode').require(sundials_major in ['6', '7'],
    error_message: 'the multistep solvers need SUNDIALS 6 or 7').allowed()
endif
if have_cvode and sundials_major == '7'
  sundials += cc.find_library('sundials_core', required: get_option('cvode'))
  # Where SUNDIALS 7 was built with MPI, as Debian's is, all its headers include mpi.h.
  if cc.get_define('SUNDIALS_MPI_ENABLED', prefix: sundials_config) == '1'
    sundials += dependency('mpi', language: 'c', include_type: 'system', required: get_option('cvode'))
  endif
  foreach library : sundials
    have_cvode = have_cvode and library.found()
  endforeach
endif
if have_cvode
  cosim_sources += files('cvode.c')
  cvode_dep = declare_dependency(compile_args: '-DCHOP_HAVE_CVODE', dependencies: sundials)
endif
