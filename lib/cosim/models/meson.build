cosim_sources += files('oscillator.c', 'quarter_car.c',
  'engine/air_path.c', 'engine/control.c', 'engine/cylinder.c', 'engine/engine.c', 'engine/gas.c')
