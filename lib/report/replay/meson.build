# A replay's figures and page, and the summary of many replays.
report_lib = static_library('report',
  'gallery.c', 'html.c', 'sketch.c', 'summary.c', 'thin.c',
  embed.process(plots_dir / 'errors.gp', plots_dir / 'histograms.gp', plots_dir / 'sweep.gp',
                plots_dir / 'trace.gp', 'page.css', 'page.js'),
  dependencies: text_report_dep)
report_dep = declare_dependency(link_with: report_lib, dependencies: text_report_dep)
