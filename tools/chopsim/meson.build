if not have_cosim
  subdir_done()
endif

chopsim = executable('chopsim',
  'export.c', 'figures.c', 'help.c', 'main.c', 'options.c', 'study.c', 'table.c',
  embed.process(plots_dir / 'cosim-signal.gp', plots_dir / 'cosim-sweep.gp'),
  dependencies: cosim_dep,
  install: true)
install_man('chopsim.1')

# For bench/paper.py.
executable('paper-share', meson.project_source_root() / 'bench/paper_share.c',
  dependencies: [cosim_dep, cc.find_library('rt', required: false)],
  link_args: ['-Wl,--wrap=chop_block_push', '-Wl,--wrap=chop_block_predict'])
