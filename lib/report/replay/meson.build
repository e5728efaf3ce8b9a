# From a replay to its figures and its page, and from many replays to their summary.
report_lib = static_library('report',
  'kept_steps.c', 'recording.c', 'replay_comparison.c', 'replay_figures.c', 'replay_page.c',
  'signal_uses.c', 'summary.c', 'summary_text.c',
  dependencies: text_report_dep)
report_dep = declare_dependency(link_with: report_lib, dependencies: text_report_dep)
