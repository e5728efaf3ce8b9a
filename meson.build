project('choptrey', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'cpp_std=c++17', 'warning_level=2', 'buildtype=release'])

cc = meson.get_compiler('c')
pkgconfig = import('pkgconfig')
m_dep = cc.find_library('m', required: false)

# A fused multiply-add rounds differently, and results must not depend on the processor.
add_project_arguments(
  cc.get_supported_arguments('-ffp-contract=off', '-Wshadow', '-Wvla', '-Wstrict-prototypes',
                             '-Wmissing-prototypes'),
  '-D_GNU_SOURCE', '-D_FILE_OFFSET_BITS=64', '-DCHOP_VERSION="@0@"'.format(meson.project_version()),
  language: 'c')
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

# Public headers are <choptrey/NAME.h>; internal ones are "FOLDER/NAME.h".
includes = include_directories('lib/include', 'lib')
fmi_headers = include_directories('third_party/fmi', is_system: true)
builtin_tables = include_directories('data/tables')

subdir('lib/core')
if get_option('core_only')
  subdir_done()
endif

custom_target('layers', output: 'layers.checked', depfile: 'layers.checked.d', build_by_default: true,
  command: [find_program('lib/check_layers.py'), '@OUTPUT@'])

add_languages('cpp', native: false)
subdir('plots')
subdir('lib/base')
subdir('lib/trace')
subdir('lib/replay')
subdir('python')
if get_option('python')
  subdir_done()
endif

subdir('lib/design')
subdir('lib/fmi')
subdir('lib/wrapper')
subdir('lib/cosim')
subdir('lib/system')
subdir('lib/report')
subdir('tools/chopreplay')
subdir('tools/choptable')
subdir('tools/chopwrap')
subdir('tools/chopsim')
subdir('bench/chopbench')
subdir('bench')
subdir('examples')
subdir('tests')

install_data('data/traces/engine.csv', 'data/traces/rectifier.csv', 'data/traces/rectifier.cir')
