# The programs behind bench/paper.py.
if not have_cosim
  subdir_done()
endif

executable('paper-times', 'times.c', 'trial.c', dependencies: cosim_dep)
executable('paper-shares', 'shares.c', 'trial.c',
  dependencies: [cosim_dep, cc.find_library('rt', required: false)],
  link_args: ['-Wl,--wrap=chop_block_push', '-Wl,--wrap=chop_block_predict'])
