# README.md maps these stages.
text_sources = files(
  '1_cells/cell.c', '1_cells/number.c', '1_cells/stamp.c',
  '2_lines/decoder.c', '2_lines/sample.c',
  '4_table/find_table.c', '4_table/header.c', '4_table/names.c',
  '5_columns/make_plan.c', '5_columns/statistics.c', '5_columns/time_column.c',
  '6_rows/chunks.c', '6_rows/fast.c', '6_rows/fast_avx2.c', '6_rows/rows.c',
  'text.c')
