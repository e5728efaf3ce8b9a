zip_dep = dependency('libzip', required: get_option('fmi'), include_type: 'system')
xml_dep = dependency('libxml-2.0', required: get_option('fmi'), include_type: 'system')
have_fmi = zip_dep.found() and xml_dep.found()
if not have_fmi
  subdir_done()
endif

fmi_deps = [base_dep, zip_dep, xml_dep]
fmi_lib = static_library('fmi', 'archive.c', 'description.c', 'ssp.c', 'variable.c', 'xml.c', 'zip_writer.c',
  dependencies: fmi_deps, gnu_symbol_visibility: 'hidden')
fmi_dep = declare_dependency(link_with: fmi_lib, dependencies: fmi_deps, include_directories: fmi_headers)
