report_lib = static_library('report',
  'gallery.c', 'grid.c', 'histogram.c', 'html.c', 'json_lines.c', 'sketch.c', 'step_csv.c', 'summary.c',
  'tables.c', 'text.c', 'thin.c', 'wording.c',
  embed.process(plots_dir / 'errors.gp', plots_dir / 'histograms.gp', plots_dir / 'sweep.gp',
                plots_dir / 'trace.gp', 'page.css', 'page.js'),
  dependencies: replay_dep)
report_dep = declare_dependency(link_with: report_lib, dependencies: replay_dep)
