# README.md maps these stages.
text_sources = files(
  '1_cells/cell.c', '1_cells/course.c', '1_cells/fast.c', '1_cells/fast_avx2.c', '1_cells/kind.c',
  '1_cells/number.c', '1_cells/stamp.c', '1_cells/touching.c', '1_cells/vector.c', '1_cells/words.c',
  '2_lines/decoder.c', '2_lines/sample.c',
  '3_layouts/fluent.c', '3_layouts/labview.c', '3_layouts/layouts.c', '3_layouts/semicolon_comments.c',
  '3_layouts/tecplot.c', '3_layouts/transposed.c', '3_layouts/turn.c',
  '4_table/element_names.c', '4_table/find_header.c', '4_table/find_table.c', '4_table/header.c',
  '4_table/levels.c', '4_table/names.c',
  '5_columns/columns.c', '5_columns/fixed_tail.c', '5_columns/plan.c', '5_columns/time_column.c',
  '5_columns/time_guess.c', '5_columns/time_parts.c', '5_columns/timebase.c',
  '6_rows/asides.c', '6_rows/chunks.c', '6_rows/faults.c', '6_rows/parse.c', '6_rows/reader.c',
  '6_rows/yearless.c',
  '7_shapes/long_keys.c', '7_shapes/long_table.c', '7_shapes/merger.c', '7_shapes/pairs.c',
  'text.c')
