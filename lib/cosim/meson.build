# CVODE's library holds the serial vector and the dense solver too, so nothing else of SUNDIALS is linked.
# Meson remembers a missing header even after it is installed, so only the library is looked for.
cvode_dep = cc.find_library('sundials_cvode', required: get_option('cosim'))
have_cosim = cvode_dep.found()
if have_cosim
  sundials_major = cc.get_define('SUNDIALS_VERSION_MAJOR', prefix: '#include <sundials/sundials_config.h>')
  have_cosim = get_option('cosim').require(sundials_major == '6',
    error_message: 'chopsim needs SUNDIALS 6').allowed()
endif
if not have_cosim
  subdir_done()
endif

cosim_lib = static_library('cosim',
  'feed.c', 'member.c', 'model.c', 'record.c', 'solver.c', 'split.c', 'team.c', 'unsplit.c', 'whole.c',
  'models/oscillator.c', 'models/quarter_car.c',
  'models/engine/air_path.c', 'models/engine/control.c', 'models/engine/cylinder.c',
  'models/engine/engine.c', 'models/engine/gas.c',
  dependencies: [base_dep, cvode_dep, m_dep])
cosim_dep = declare_dependency(link_with: cosim_lib, dependencies: [base_dep, cvode_dep, m_dep])
