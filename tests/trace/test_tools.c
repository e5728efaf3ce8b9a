/* The layouts that particular tools write. ngspice wrote its files in tools/; the others imitate a layout. */
#include "expect.h"
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static void expect_file(const char *name, const char *names, const char *rows) {
    char *path = chop_print("%s/tests/trace/tools/%s", getenv("SOURCE_ROOT"), name), text[4096];
    FILE *file = fopen(path, "rb");
    cr_assert_not_null(file, "%s", path);
    size_t size = fread(text, 1, sizeof text, file);
    fclose(file);
    bool names_no_time = strstr("octave.txt siglent.csv tektronix-tds.csv ngspice-wrdata.txt", name) != NULL;
    expect_bytes((bytes){text, size},
                 &(example)WARNS(name, names, rows, names_no_time ? "time is taken from" : NULL));
    free(path);
}

Test(tools, instruments_and_simulators) {
    static const char *const files[][2] = {
        {"keysight.csv", "1 <Volt>|2 <Volt>"},  {"labview.lvm", "Voltage_0|Voltage_1"},
        {"ltspice.txt", "V(a,b)|I(R1)"},        {"matlab-timetable.csv", "p|w"},
        {"octave.txt", "column2|column3"},      {"openfast.out", "Wind1VelX <m/s>|RotSpeed <rpm>"},
        {"openmodelica.csv", "x|der(x)"},       {"picoscope.csv", "Channel A <V>|Channel B <mV>"},
        {"rigol.csv", "CH1 <Volt>|CH2 <Volt>"}, {"siglent.csv", "CH1 <Volt>|CH2 <Volt>"},
        {"tektronix-mso.csv", "CH1|CH2"}};
    for (size_t f = 0; f < CHOP_COUNT(files); f++)
        expect_file(files[f][0], files[f][1], "0 1.5 -2; 0.001 2.25 3; 0.002 3 4");
    expect_file(
        "tektronix-tds.csv", "column5",
        "0 0; 0.001 0.5; 0.002 1; 0.003 1.5; 0.004 2; 0.005 2.5; 0.006 3; 0.007 3.5; 0.008 4; 0.009 4.5");
}

Test(tools, ngspice) {
    const char *rows =
        "0 0 0; 0.00025 0.998623988 0.145356804; 0.0005 2.9659903e-05 0.248821377; "
        "0.00075 -0.998623988 0.048621982; 0.001 0 -0.0979956024";
    expect_file("ngspice-wrdata.txt", "column2|column4", rows);
    expect_file("ngspice-singlescale.txt", "v(in)|v(out)", rows);
    expect_file("ngspice-vecnames.txt", "v(in)|v(in,out)",
                "0 0 0; 0.00025 0.998623988 0.853267184; 0.0005 2.9659903e-05 -0.248791717; "
                "0.00075 -0.998623988 -1.04724597; 0.001 0 0.0979956024");
}
