executable('core-speed', 'core_speed.c', dependencies: base_dep)
executable('steps-speed', 'steps_speed.c', dependencies: report_dep)
subdir('experiments')
