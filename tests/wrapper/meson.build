if not have_fmi
  subdir_done()
endif

# The wrapper again, with this build's options, so that sanitizers and the linter see it.
checked_wrappers = []
foreach version, sources : wrapper_sources
  checked_wrappers += shared_module('checked-fmi' + version, sources, c_args: '-DCHOP_FMI=' + version,
    include_directories: fmi_headers, dependencies: [core_dep, dependency('dl')], name_prefix: '',
    gnu_symbol_visibility: 'hidden')
endforeach
