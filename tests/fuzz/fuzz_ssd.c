/* Any text, as the SSD of an SSP file, is a system whose inlets all have a signal, or an error. The file also
 * holds the FMUs 2.fmu and 3.fmu, whose binaries are never loaded. */
#include "fmi/zip_writer.h"
#include "fuzz.h"
#include "system/system.h"
#include <unistd.h>

static const char *const descriptions[] = {
    "<fmiModelDescription fmiVersion='2.0' guid='2'><CoSimulation modelIdentifier='m'/><ModelVariables>"
    "<ScalarVariable name='u' valueReference='0' causality='input'><Real unit='m' "
    "start='0'/></ScalarVariable>"
    "<ScalarVariable name='y' valueReference='1' causality='output'><Real unit='mm'/></ScalarVariable>"
    "<ScalarVariable name='k' valueReference='2' causality='parameter' variability='fixed'><Real start='1'/>"
    "</ScalarVariable><ScalarVariable name='i' valueReference='3' "
    "causality='input'><Integer/></ScalarVariable>"
    "<ScalarVariable name='n' valueReference='4' causality='output'><Integer/></ScalarVariable>"
    "</ModelVariables></fmiModelDescription>",
    "<fmiModelDescription fmiVersion='3.0' instantiationToken='3'><ModelExchange modelIdentifier='m'/>"
    "<TypeDefinitions><EnumerationType name='E'><Item name='a' value='1'/><Item name='b' value='2'/>"
    "</EnumerationType></TypeDefinitions><ModelVariables>"
    "<UInt8 name='k' valueReference='0' causality='structuralParameter' variability='fixed' start='2'/>"
    "<Float64 name='u' valueReference='1' causality='input'><Dimension valueReference='0'/></Float64>"
    "<Float32 name='y' valueReference='2' causality='output'><Dimension valueReference='0'/></Float32>"
    "<Enumeration name='i' valueReference='3' causality='input' declaredType='E'/>"
    "<Enumeration name='n' valueReference='4' causality='output' declaredType='E'/>"
    "<Binary name='s' valueReference='5' causality='input'/>"
    "<Boolean name='b' valueReference='6' causality='input'/></ModelVariables></fmiModelDescription>"};

static chop_bytes fmus[2];
static char path[] = "/tmp/fuzz-XXXXXX.ssp";
static int file;

static void remove_file(void) {
    unlink(path);
}

static void set_up(chop_log *log) {
    for (int i = 0; i < 2; i++) {
        chop_zip_writer *writer = chop_zip_start(log);
        chop_zip_add(writer, "modelDescription.xml", descriptions[i], strlen(descriptions[i]));
        chop_zip_add(writer, i ? "binaries/x86_64-linux/m.so" : "binaries/linux64/m.so", "-", 1);
        REQUIRE(chop_zip_finish(writer, &fmus[i]));
    }
    file = mkstemps(path, sizeof ".ssp" - 1);
    REQUIRE(file > 0 && atexit(remove_file) == 0);
}

static void write_ssp(const uint8_t *data, size_t size, chop_log *log) {
    chop_zip_writer *writer = chop_zip_start(log);
    chop_zip_add(writer, "SystemStructure.ssd", data, size);
    chop_zip_add(writer, "2.fmu", fmus[0].data, fmus[0].size);
    chop_zip_add(writer, "3.fmu", fmus[1].data, fmus[1].size);
    chop_bytes ssp;
    REQUIRE(chop_zip_finish(writer, &ssp));
    REQUIRE(ftruncate(file, 0) == 0 && pwrite(file, ssp.data, ssp.size, 0) == (ssize_t)ssp.size);
    free(ssp.data);
}

static void check_network(const chop_network *network) {
    size_t signals = 0;
    for (const chop_node *node = network->nodes; node < network->nodes + network->node_count; node++) {
        REQUIRE(node->first_signal == signals);
        signals += node->outlet_count;
        for (size_t i = 0; i < node->inlet_count; i++)
            REQUIRE(node->inlets[i].signal < network->signal_count);
    }
    REQUIRE(network->node_count > 0 && signals == network->signal_count && network->duration >= 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    chop_log log = {0};
    if (!file)
        set_up(&log);
    write_ssp(data, size, &log);
    const chop_system_request request = {.files = {(const char *[]){path}, 1}};
    chop_system *system = chop_system_load(&request, &log);
    REQUIRE(!system != !log.error);
    if (system)
        check_network(chop_system_network(system));
    chop_system_close(system);
    chop_log_clear(&log);
    return 0;
}
