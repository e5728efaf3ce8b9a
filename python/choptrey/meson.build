package_files = ['__init__.py', '_columns.py', '_library.py', '_predictor.py', '_replay.py', '_results.py', 'py.typed']

python_install = {}
if get_option('python')
  python = import('python').find_installation(pure: false)
  python.install_sources(package_files, subdir: 'choptrey')
  python_install = {'install': true, 'install_dir': python.get_install_dir() / 'choptrey',
                    'install_tag': 'python-runtime'}
endif

exports = meson.project_source_root() / 'lib' / 'replay' / 'exports.map'
python_package = [shared_library('choptrey-python', python_glue, link_whole: replay_parts, dependencies: trace_deps,
  link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + exports), link_language: 'cpp',
  gnu_symbol_visibility: 'hidden', name_suffix: 'so', kwargs: python_install)]

# With these beside the library, PYTHONPATH=build/python imports the package.
foreach name : package_files
  python_package += import('fs').copyfile(name)
endforeach
