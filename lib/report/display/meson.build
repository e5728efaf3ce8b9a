# Tables, figures and the page, from plain data. Both chopreplay and chopsim use them.
display_lib = static_library('display', 'grid.c', 'phrases.c', dependencies: base_dep)
display_dep = declare_dependency(link_with: display_lib, dependencies: base_dep)
