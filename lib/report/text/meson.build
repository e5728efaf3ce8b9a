# A replay's results as text, JSON and CSV.
text_report_lib = static_library('text_report',
  'step_csv.c', 'tables.c', 'text.c', 'wording.c',
  dependencies: [display_dep, replay_dep])
text_report_dep = declare_dependency(link_with: text_report_lib, dependencies: [display_dep, replay_dep])
