delivery_dep = declare_dependency(dependencies: m_dep, include_directories: includes,
  link_with: static_library('delivery', 'delivery.c', gnu_symbol_visibility: 'hidden'))
if have_fmi
  subdir('binary')
  subdir('packing')
endif
