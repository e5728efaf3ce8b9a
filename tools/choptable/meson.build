if not have_design
  subdir_done()
endif

# chopbench reads its command line with the same code.
table_arguments_dep = declare_dependency(sources: files('arguments.c'), include_directories: '.',
  dependencies: [design_dep, base_dep])

choptable = executable('choptable', 'main.c', 'regenerate.c', dependencies: table_arguments_dep, install: true)
install_man('choptable.1')

run_target('regenerate-tables',
  command: [choptable, '--regenerate', meson.project_source_root() / 'data' / 'tables'])
