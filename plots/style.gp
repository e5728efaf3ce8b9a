# The look of every figure. The colours are Okabe and Ito's, which colour-blind readers can tell apart.
set linetype 1 linecolor rgb "#0072B2" linewidth 2 pointtype 7
set linetype 2 linecolor rgb "#D55E00" linewidth 2 pointtype 5
set linetype 3 linecolor rgb "#009E73" linewidth 2 pointtype 9
set linetype 4 linecolor rgb "#CC79A7" linewidth 2 pointtype 13
set linetype 5 linecolor rgb "#E69F00" linewidth 2 pointtype 11
set linetype 6 linecolor rgb "#56B4E9" linewidth 2 pointtype 6
set linetype 7 linecolor rgb "#000000" linewidth 2 pointtype 4
set linetype 8 linecolor rgb "#999999" linewidth 2 pointtype 8
set linetype cycle 8
set border 3 linecolor rgb "#555555"
set tics nomirror out scale 0.6
set grid back linetype 8 linecolor rgb "#ECECEC" linewidth 1
set key samplen 2 reverse Left

# `eval axis("x", "NAME")` sets up an axis from NAME_low, NAME_high and NAME_label. It defines X(v), or Y(v),
# which places a value of the data on that axis: NAME_shift is added, and the sum multiplied by NAME_scale.
axis(xy, name) = "set " . xy . "range [" . name . "_low:" . name . "_high]; " . \
    "set " . xy . "label " . name . "_label; set format " . xy . " '%.8g'; " . \
    (xy eq "x" ? "X" : "Y") . "(v) = (v + " . name . "_shift) * " . name . "_scale"
set zero 0
