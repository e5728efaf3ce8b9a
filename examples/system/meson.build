# motor.fmu, pump.fmu, and drive.ssp, which couples them.
if not have_fmi
  subdir_done()
endif

pack_example = find_program('pack.py')
example_fmus = []
foreach name : ['motor', 'pump']
  binary = shared_module(name, name + '.c', 'fmu.c', name_prefix: '', include_directories: fmi_headers,
    dependencies: m_dep, gnu_symbol_visibility: 'hidden')
  example_fmus += custom_target(input: [name + '.xml', binary], output: name + '.fmu', build_by_default: true,
    command: [pack_example, '@OUTPUT@', 'modelDescription.xml', '@INPUT0@',
              'binaries/linux64/' + name + '.so', '@INPUT1@'],
    install: true, install_dir: get_option('datadir') / 'choptrey')
endforeach
example_ssp = custom_target(input: ['drive.ssd', example_fmus], output: 'drive.ssp', build_by_default: true,
  command: [pack_example, '@OUTPUT@', 'SystemStructure.ssd', '@INPUT0@', 'resources/motor.fmu', '@INPUT1@',
            'resources/pump.fmu', '@INPUT2@'],
  install: true, install_dir: get_option('datadir') / 'choptrey')
