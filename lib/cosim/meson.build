have_cosim = get_option('cosim').allowed()
have_cvode = false
if not have_cosim
  subdir_done()
endif

cosim_sources = files('child.c', 'feed.c', 'member.c', 'node_log.c', 'pacer.c', 'parts.c', 'record.c',
  'refine.c', 'run.c', 'score.c', 'seating.c', 'split.c', 'store.c', 'team.c')
cosim_sources += files('model.c', 'unsplit.c', 'whole.c')
subdir('solver')
subdir('models')

cosim_lib = static_library('cosim', cosim_sources, dependencies: [base_dep, cvode_dep, m_dep])
cosim_dep = declare_dependency(link_with: cosim_lib, dependencies: [base_dep, cvode_dep, m_dep])
