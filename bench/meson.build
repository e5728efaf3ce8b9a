executable('core-speed', 'core_speed.c', dependencies: base_dep)
executable('steps-speed', 'steps_speed.c', dependencies: report_dep)
subdir('experiments')
if have_system
  idle_fmu = shared_module('idle-fmu', 'idle_fmu.c', include_directories: fmi_headers)
  executable('wrapper-speed', 'wrapper_speed.c', embedded_wrappers, dependencies: [packing_dep, system_dep],
    c_args: '-DIDLE_BINARY="@0@"'.format(idle_fmu.full_path()))
endif
