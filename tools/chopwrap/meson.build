if not have_fmi
  subdir_done()
endif

chopwrap = executable('chopwrap', 'main.c', 'options.c', 'report.c', embedded_wrappers, embed.process('help.txt'),
  dependencies: packing_dep, install: true)
install_man('chopwrap.1')
