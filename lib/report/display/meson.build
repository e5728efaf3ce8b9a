# Tables, figures and the page, from plain data. Both chopreplay and chopsim use them.
display_lib = static_library('display',
  'axis.c', 'comparison.c', 'figure_parts.c', 'grid.c', 'palette.c', 'phrases.c', 'series.c', 'signal_figures.c',
  'sweep_figure.c',
  embed.process(plots_dir / 'choices.gp', plots_dir / 'predictions.gp', plots_dir / 'runs.gp',
                plots_dir / 'step-errors.gp', plots_dir / 'sweep-errors.gp'),
  dependencies: base_dep)
display_dep = declare_dependency(link_with: display_lib, dependencies: base_dep)
