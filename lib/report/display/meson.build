# Tables, figures and the page, from plain data. Both chopreplay and chopsim use them.
figure_scripts = embed.process(plots_dir / 'choices.gp', plots_dir / 'predictions.gp', plots_dir / 'runs.gp',
  plots_dir / 'step-errors.gp', plots_dir / 'sweep-errors.gp')
page_parts = [embed.process('page/body.html', 'page/page.css',
  'page/curves.js', 'page/main.js', 'page/plots.js', 'page/readout.js', 'page/tables.js')]

# Every page holds a copy of the plotting library, so that it works offline.
dygraphs = get_option('dygraphs') / 'dygraph.min.js'
have_dygraphs = import('fs').is_file(dygraphs)
if have_dygraphs
  page_parts += embed.process(dygraphs)
else
  warning('There is no ' + dygraphs + ', so reports will have no plots. Install dygraphs 2, or set -Ddygraphs.')
endif

display_lib = static_library('display',
  'answer.c', 'axis.c', 'comparison.c', 'grid.c', 'palette.c', 'phrases.c', 'series.c',
  'figure_parts.c', 'signal_figures.c', 'sweep_figure.c', figure_scripts,
  'curve_text.c', 'page.c', 'page_data.c', 'section.c', page_parts,
  c_args: have_dygraphs ? ['-DCHOP_DYGRAPHS'] : [],
  dependencies: base_dep)
display_dep = declare_dependency(link_with: display_lib, dependencies: base_dep)
