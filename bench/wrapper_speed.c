/* What a wrapped FMU's wrapper costs, for each step and input. It wraps an FMU that does nothing, and times
 * fmi2SetReal and fmi2DoStep through the binary that chopwrap ships. Beside that stands the prediction alone:
 * the core's chop_push_at, chop_mean and chop_predict on the same samples. */
#include "base/clock.h"
#include "base/method_text.h"
#include "quantile.h"
#include "system/read/folder.h"
#include "wrapper/packing/embedded.h"
#include "wrapper/packing/wrap.h"
#include <dlfcn.h>
#include <fmi2FunctionTypes.h>
#include <math.h>
#include <string.h>

enum { MOST_INPUTS = 64, STEPS = 500, ROUNDS = 101 };

typedef struct speed_case {
    const char *method;
    size_t inputs;
    int lag;
    bool uneven;
} speed_case;

static double samples[STEPS][MOST_INPUTS];
static chop_log problems;

static void require(bool ok) {
    if (ok)
        return;
    chop_log_error(&problems, "cannot run the wrapped FMU");
    chop_log_print(&problems, "wrapper-speed", NULL);
    exit(1);
}

static chop_archive *open_bytes(chop_bytes bytes, const char *folder) {
    char *path = chop_print("%s/archive", folder);
    remove(path);
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes.data, 1, bytes.size, file) == bytes.size && fclose(file) == 0);
    chop_archive *archive = chop_archive_open(path, &problems);
    require(archive);
    free(path);
    free(bytes.data);
    return archive;
}

static chop_bytes idle_fmu(size_t inputs) {
    static char binary[1 << 20];
    FILE *file = fopen(IDLE_BINARY, "rb");
    require(file);
    size_t size = fread(binary, 1, sizeof binary, file);
    fclose(file);

    chop_string string;
    FILE *out = chop_string_open(&string);
    fputs(
        "<fmiModelDescription fmiVersion='2.0' guid='idle'><CoSimulation modelIdentifier='idle' "
        "canHandleVariableCommunicationStepSize='true'/><ModelVariables>",
        out);
    for (size_t i = 0; i < inputs; i++)
        fprintf(out,
                "<ScalarVariable name='u%zu' valueReference='%zu' causality='input'><Real/></ScalarVariable>",
                i, i);
    fputs("</ModelVariables></fmiModelDescription>", out);
    char *description = chop_string_close(&string);

    chop_bytes fmu;
    chop_zip_writer *writer = chop_zip_start(&problems);
    chop_zip_add(writer, "modelDescription.xml", description, strlen(description));
    chop_zip_add(writer, "binaries/linux64/idle.so", binary, size);
    require(chop_zip_finish(writer, &fmu));
    free(description);
    return fmu;
}

static void *load_wrapped(chop_wrap_request *request, size_t inputs, const char *folder) {
    chop_wrap_report report = {0};
    chop_bytes wrapped;
    chop_archive *archive = open_bytes(idle_fmu(inputs), folder);
    require(chop_wrap_fmu(archive, request, chop_report_add(&report), &wrapped, &problems));
    chop_archive_close(archive);
    chop_report_clear(&report);
    archive = open_bytes(wrapped, folder);
    require(chop_archive_unpack(archive, "", folder, &problems));
    chop_archive_close(archive);
    char *path = chop_print("%s/binaries/linux64/idle.so", folder);
    void *library = dlopen(path, RTLD_NOW);
    require(library);
    free(path);
    return library;
}

static double time_at(const speed_case *c, int step) {
    return 0.01 * step + (c->uneven ? 0.001 * (step % 3) : 0);
}

static double time_wrapper(const speed_case *c, void *library) {
    fmi2SetRealTYPE *set = (fmi2SetRealTYPE *)dlsym(library, "fmi2SetReal");
    fmi2DoStepTYPE *step = (fmi2DoStepTYPE *)dlsym(library, "fmi2DoStep");
    void *instance = ((fmi2InstantiateTYPE *)dlsym(library, "fmi2Instantiate"))("idle", fmi2CoSimulation, "",
                                                                                NULL, NULL, 0, 0);
    unsigned references[MOST_INPUTS], status = !instance;
    for (unsigned i = 0; i < MOST_INPUTS; i++)
        references[i] = i;
    double started = chop_clock();
    for (int k = 0; k < STEPS; k++) {
        status |= set(instance, references, c->inputs, samples[k]);
        status |= step(instance, time_at(c, k), time_at(c, k + 1) - time_at(c, k), fmi2True);
    }
    double seconds = chop_clock() - started;
    require(status == fmi2OK);
    ((fmi2FreeInstanceTYPE *)dlsym(library, "fmi2FreeInstance"))(instance);
    return seconds;
}

static double time_core(const speed_case *c, const chop_method *method) {
    chop_predictor *predictors[MOST_INPUTS];
    for (size_t i = 0; i < c->inputs; i++) {
        predictors[i] = chop_alloc(1, chop_predictor_size(method));
        chop_predictor_init(predictors[i], chop_predictor_size(method), method);
    }
    double started = chop_clock(), sum = 0;
    for (int k = 0; k < STEPS; k++)
        for (size_t i = 0; i < c->inputs; i++) {
            chop_push_at(predictors[i], samples[k][i], time_at(c, k), time_at(c, k + 1) - time_at(c, k),
                         c->lag);
            sum += chop_mean(predictors[i], 0, 1) + chop_predict(predictors[i], 1);
        }
    double seconds = chop_clock() - started;
    require(isfinite(sum));
    for (size_t i = 0; i < c->inputs; i++)
        free(predictors[i]);
    return seconds;
}

static void measure(const speed_case *c) {
    const char *folder = chop_folder_path(&problems);
    chop_wrap_request request = {.lag = c->lag};
    chop_embedded_binaries(&request);
    require(folder && chop_method_parse(c->method, &request.method, &problems));
    void *library = load_wrapped(&request, c->inputs, folder);
    chop_method *method = chop_method_create(&request.method);
    double wrapper[ROUNDS], core[ROUNDS], scale = 1e9 / STEPS / (double)c->inputs;
    for (int round = 0; round < ROUNDS; round++) {
        wrapper[round] = scale * time_wrapper(c, library);
        core[round] = scale * time_core(c, method);
    }
    double whole = quantile(wrapper, ROUNDS, 0.5), alone = quantile(core, ROUNDS, 0.5);
    printf("%-17s %-7s %3d %7zu %8.0f %11.0f %6.2f\n", c->method, c->uneven ? "uneven" : "even", c->lag,
           c->inputs, whole, alone, whole / alone);
    free(method);
    dlclose(library);
    chop_folder_remove();
}

int main(void) {
    static const speed_case cases[] = {
        {"foh", 1, 0, false},
        {"foh", 64, 0, false},
        {"adaptive+balance", 1, 0, false},
        {"adaptive+balance", 8, 0, false},
        {"adaptive+balance", 64, 0, false},
        {"adaptive+balance", 1, -1, false},
        {"adaptive+balance", 64, -1, false},
        {"adaptive+balance", 1, 0, true},
        {"adaptive+balance", 64, 0, true},
    };
    for (int k = 0; k < STEPS; k++)
        for (int i = 0; i < MOST_INPUTS; i++)
            samples[k][i] = sin(0.004 * (i + 25) * k + i) + 0.3 * sin(0.037 * k);
    printf("Nanoseconds for a step and an input: the median of %d rounds of %d steps\n", ROUNDS, STEPS);
    printf("%-17s %-7s %3s %7s %8s %11s %6s\n", "method", "steps", "lag", "inputs", "wrapper", "core alone",
           "ratio");
    for (size_t c = 0; c < CHOP_COUNT(cases); c++)
        measure(&cases[c]);
    return 0;
}
