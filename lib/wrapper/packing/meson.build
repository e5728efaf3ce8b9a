# It has the wrapper's reader of settings too, for the fuzzer, which checks one against the other.
packing_dep = declare_dependency(dependencies: fmi_dep,
  link_with: static_library('packing', 'choice.c', 'fmu.c', 'ssp.c', 'texts.c', '../binary/settings.c',
    dependencies: fmi_dep, gnu_symbol_visibility: 'hidden'))

embedded_wrappers = custom_target('embedded.c', output: 'embedded.c',
  command: [find_program('embed_binaries.py'), '@OUTPUT@', wrapper_binaries])
