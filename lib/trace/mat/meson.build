mat_sources = files('axes.c', 'find_signals.c', 'find_time.c', 'level4.c', 'matlab.c', 'matrix.c', 'modelica.c',
                    'objects.c', 'workspace.c')
mat_sources += have_matio ? files('level5.c', 'load.c') : files('load_absent.c')
