have_system = have_fmi and have_cosim
if not have_system
  subdir_done()
endif

system_sources = files(
  'arena.c', 'system.c',
  'read/bindings.c', 'read/file.c', 'read/fmu.c', 'read/folder.c', 'read/layout.c', 'read/request.c',
  'read/ssd.c', 'read/unit.c',
  'plan/feedthrough.c', 'plan/graph.c', 'plan/inputs.c', 'plan/order.c', 'plan/outputs.c', 'plan/parts.c',
  'plan/pick.c', 'plan/route.c', 'plan/stages.c', 'plan/value.c',
  'run/co_simulation.c', 'run/ensemble.c', 'run/fmi2.c', 'run/fmi3.c', 'run/instance.c', 'run/loop.c',
  'run/model_exchange.c', 'run/values.c')

system_deps = [cosim_dep, fmi_dep, delivery_dep, dependency('dl')]
system_dep = declare_dependency(dependencies: system_deps,
  link_with: static_library('system', system_sources, dependencies: system_deps))
