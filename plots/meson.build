# embed.process(plots_dir / 'sweep.gp') makes "sweep.gp.h", which defines the string sweep_gp.
embed = generator(find_program('embed.py'), output: '@PLAINNAME@.h', arguments: ['@INPUT@', '@OUTPUT@'])
plots_dir = meson.current_source_dir()
