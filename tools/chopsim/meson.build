if not have_cosim
  subdir_done()
endif

chopsim = executable('chopsim',
  'main.c', 'help.c', 'options.c', 'subject.c', 'plan.c',
  'study.c', 'search.c', 'verdict.c', 'progress.c',
  'comparison.c', 'figures.c', 'json.c', 'page.c', 'table.c', 'trace.c',
  c_args: get_variable('have_system', false) ? ['-DCHOP_HAVE_SYSTEM'] : [],
  dependencies: [cosim_dep, display_dep] + (get_variable('have_system', false) ? [system_dep] : []),
  install: true)
install_man('chopsim.1')
