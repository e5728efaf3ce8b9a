# The package calls one shared library through ctypes, so that its build needs no headers of Python.
if get_option('fuzz')
  subdir_done()
endif
python_glue = files('glue.c')
subdir('choptrey')
