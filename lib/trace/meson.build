trace_lib = static_library('trace', 'trace.c', include_directories: includes)
trace_dep = declare_dependency(link_with: trace_lib, dependencies: get_variable('base_dep', []))
