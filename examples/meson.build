# README.md builds these against an installed copy. Here they are built for the warnings and the linter.
executable('replay', 'replay.c', dependencies: replay_dep)
executable('master', 'master.c', dependencies: core_dep)
install_data('README.md', 'choose_step.py', 'master.c', 'replay.c',
  install_dir: get_option('datadir') / 'choptrey' / 'examples')

subdir('system')
