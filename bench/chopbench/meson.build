if not have_design
  subdir_done()
endif

chopbench = executable('chopbench',
  'main.c', 'measure.c', 'plot.c', 'print.c', embed.process(plots_dir / 'cost.gp'),
  dependencies: table_arguments_dep, install: true)
install_man('chopbench.1')
