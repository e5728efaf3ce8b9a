/* A master that the tests steer through a pipe, so that the same tests run under sanitizers and under Wine.
 * It reads a command and its numbers from each line. It answers with any lines "log TEXT", then "= NUMBERS",
 * of which the first is the status. */
#include "wrapper/binary/host.h"
#include "wrapper/binary/version.h"
#include <math.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_SIZE = 4096, MOST_NUMBERS = 16, MOST_INSTANCES = 4 };

static fmi_calls fmu;
static char token[LINE_SIZE], resources[LINE_SIZE];
static void *instances[MOST_INSTANCES], *instance, *saved;
static bool quiet;

/* A command's numbers come in, and its answer's go out. */
typedef struct numbers {
    double at[MOST_NUMBERS];
    size_t count;
} numbers;

static numbers status_alone(int status) {
    return (numbers){{status}, 1};
}

#if CHOP_FMI == 2

static void log_message(void *environment, const char *name, fmi2Status status, const char *category,
                        const char *format, ...) {
    (void)environment, (void)name, (void)status, (void)category;
    char text[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (!quiet)
        printf("log %s\n", text);
}

static void *instantiate(bool events) {
    static const fmi2CallbackFunctions callbacks = {log_message, calloc, free, NULL, NULL};
    return fmu.fmi2Instantiate("part", fmi2CoSimulation, token, *resources ? resources : NULL, &callbacks, 0,
                               events);
}

static int enter(void *part, double start) {
    return (int)(fmu.fmi2SetupExperiment(part, 0, 0, start, 0, 0) | fmu.fmi2EnterInitializationMode(part));
}

static int set(void *part, const unsigned *references, size_t count, const double *values, size_t n) {
    return fmu.fmi2SetReal(part, references, count < n ? count : n, values);
}

static int get(void *part, const unsigned *references, size_t count, double *values, size_t n) {
    return fmu.fmi2GetReal(part, references, count < n ? count : n, values);
}

/* The status and the time reached. */
static numbers step(void *part, double time, double length) {
    numbers answer = {{fmu.fmi2DoStep(part, time, length, fmi2True), NAN}, 2};
    fmu.fmi2GetRealStatus(part, fmi2LastSuccessfulTime, &answer.at[1]);
    return answer;
}

static numbers obey_for_version(const char *command, const numbers *in) {
    const unsigned reference = (unsigned)in->at[0];
    const int order = 1;
    if (strcmp(command, "slope") == 0)
        return status_alone(fmu.fmi2SetRealInputDerivatives(instance, &reference, 1, &order, &in->at[1]));
    return status_alone(-1);
}

#else

static void log_message(void *environment, fmi3Status status, const char *category, const char *text) {
    (void)environment, (void)status, (void)category;
    if (!quiet)
        printf("log %s\n", text);
}

static void *instantiate(bool events) {
    return fmu.fmi3InstantiateCoSimulation("part", token, *resources ? resources : NULL, false, false, events,
                                           events, NULL, 0, NULL, log_message, NULL);
}

static int enter(void *part, double start) {
    return fmu.fmi3EnterInitializationMode(part, false, 0, start, false, 0);
}

static int set(void *part, const unsigned *references, size_t count, const double *values, size_t n) {
    return fmu.fmi3SetFloat64(part, references, count, values, n);
}

static int get(void *part, const unsigned *references, size_t count, double *values, size_t n) {
    return fmu.fmi3GetFloat64(part, references, count, values, n);
}

/* The status, the time reached, and the three flags. */
static numbers step(void *part, double time, double length) {
    bool event = true, terminate = true, early = true;
    double reached = -1;
    int status = fmu.fmi3DoStep(part, time, length, true, &event, &terminate, &early, &reached);
    return (numbers){{status, reached, event, terminate, early}, 5};
}

static numbers obey_for_version(const char *command, const numbers *in) {
    const unsigned reference = (unsigned)in->at[0];
    float single = (float)in->at[1];
    const uint64_t size = strcmp(command, "resize") == 0 ? (uint64_t)in->at[1] : 0;
    if (strcmp(command, "set32") == 0)
        return status_alone(fmu.fmi3SetFloat32(instance, &reference, 1, &single, 1));
    if (strcmp(command, "get32") == 0) {
        int status = fmu.fmi3GetFloat32(instance, &reference, 1, &single, 1);
        return (numbers){{status, single}, 2};
    }
    if (strcmp(command, "event-mode") == 0)
        return status_alone(fmu.fmi3EnterEventMode(instance));
    if (strcmp(command, "step-mode") == 0)
        return status_alone(fmu.fmi3EnterStepMode(instance));
    if (strcmp(command, "resize") != 0)
        return status_alone(-1);
    return status_alone(fmu.fmi3EnterConfigurationMode(instance) ||
                        fmu.fmi3SetUInt64(instance, &reference, 1, &size, 1) ||
                        fmu.fmi3ExitConfigurationMode(instance));
}

#endif

/* The numbers are how many references there are, those, and a value for each element. */
static numbers exchange(const numbers *in, bool getting) {
    unsigned references[MOST_NUMBERS];
    size_t count = (size_t)in->at[0], value_count = in->count - 1 - count;
    for (size_t i = 0; i < count; i++)
        references[i] = (unsigned)in->at[1 + i];
    if (!getting)
        return status_alone(set(instance, references, count, in->at + 1 + count, value_count));
    numbers answer = {.count = 1 + value_count};
    answer.at[0] = get(instance, references, count, answer.at + 1, value_count);
    return answer;
}

/* The saved state goes to a file or comes from one, so that another process can take it up. */
static int serialise(void) {
    size_t size = 0;
    if (fmu.FMI_SERIALIZED_SIZE(instance, saved, &size))
        return -1;
    FMI(Byte) *bytes = malloc(size);
    int status = fmu.FMI_SERIALIZE(instance, saved, bytes, size);
    FILE *file = fopen("state.bin", "wb");
    fwrite(bytes, 1, size, file);
    fclose(file);
    free(bytes);
    return status;
}

static int deserialise(void) {
    static char buffer[1 << 16];
    FILE *file = fopen("state.bin", "rb");
    size_t size = fread(buffer, 1, sizeof buffer, file);
    fclose(file);
    FMI(Byte) *bytes = memcpy(malloc(size + !size), buffer, size); /* exact, for AddressSanitizer */
    int status = fmu.FMI_DESERIALIZE(instance, bytes, size, &saved);
    free(bytes);
    return status;
}

/* A whole life of one instance. It takes a frequency, and leaves the integral of the input. */
static void *live(void *slot) {
    const unsigned input = 0, integral = 3;
    double *number = slot;
    void *part = instantiate(false);
    enter(part, 0);
    fmu.FMI(ExitInitializationMode)(part);
    for (int k = 0; k < 500; k++) {
        double u = sin(*number * k / 64);
        set(part, &input, 1, &u, 1);
        step(part, k / 64.0, 1 / 64.0);
    }
    get(part, &integral, 1, number, 1);
    fmu.FMI(FreeInstance)(part);
    return NULL;
}

static numbers live_on_threads(const numbers *in) {
    pthread_t threads[MOST_NUMBERS];
    numbers answer = {.count = 1 + in->count};
    quiet = true;
    memcpy(answer.at + 1, in->at, in->count * sizeof *in->at);
    for (size_t t = 0; t < in->count; t++)
        pthread_create(&threads[t], NULL, live, &answer.at[1 + t]);
    for (size_t t = 0; t < in->count; t++)
        pthread_join(threads[t], NULL);
    quiet = false;
    return answer;
}

static numbers obey(const char *command, const numbers *in) {
    if (strcmp(command, "new") == 0)
        return status_alone(!(instance = instances[(int)in->at[0]] = instantiate(in->at[1] != 0)));
    if (strcmp(command, "use") == 0)
        return status_alone(!(instance = instances[(int)in->at[0]]));
    if (strcmp(command, "enter") == 0)
        return status_alone(enter(instance, in->at[0]));
    if (strcmp(command, "exit") == 0)
        return status_alone(fmu.FMI(ExitInitializationMode)(instance));
    if (strcmp(command, "set") == 0 || strcmp(command, "get") == 0)
        return exchange(in, *command == 'g');
    if (strcmp(command, "step") == 0)
        return step(instance, in->at[0], in->at[1]);
    if (strcmp(command, "reset") == 0)
        return status_alone(fmu.FMI(Reset)(instance));
    if (strcmp(command, "terminate") == 0)
        return status_alone(fmu.FMI(Terminate)(instance));
    if (strcmp(command, "save") == 0)
        return status_alone(fmu.FMI_GET_STATE(instance, &saved));
    if (strcmp(command, "restore") == 0)
        return status_alone(fmu.FMI_SET_STATE(instance, saved));
    if (strcmp(command, "serialise") == 0)
        return status_alone(serialise());
    if (strcmp(command, "deserialise") == 0)
        return status_alone(deserialise());
    if (strcmp(command, "threads") == 0)
        return live_on_threads(in);
    return obey_for_version(command, in);
}

static bool read_line(char line[LINE_SIZE]) {
    if (!fgets(line, LINE_SIZE, stdin))
        return false;
    line[strcspn(line, "\n")] = '\0';
    return true;
}

static void find_calls(fmi_calls *calls, void *library) {
    FMI_FUNCTIONS(FMI_FIND)
}

/* The first three lines are the binary's path, the token and the resources' location, which may be empty. */
int main(void) {
    char line[LINE_SIZE], cause[LINE_SIZE] = "";
    void *library = read_line(line) ? chop_host_load(line, cause, sizeof cause) : NULL;
    if (!library || !read_line(token) || !read_line(resources)) {
        fprintf(stderr, "%s\n", cause);
        return 1;
    }
    find_calls(&fmu, library);
    while (read_line(line)) {
        numbers in = {0};
        const char *command = strtok(line, " ");
        for (const char *word = strtok(NULL, " "); word; word = strtok(NULL, " "))
            in.at[in.count++] = strtod(word, NULL);
        numbers answer = obey(command, &in);
        printf("=");
        for (size_t i = 0; i < answer.count; i++)
            printf(" %.17g", answer.at[i]);
        printf("\n");
        fflush(stdout);
    }
    if (saved)
        fmu.FMI_FREE_STATE(instance, &saved);
    for (int i = 0; i < MOST_INSTANCES; i++)
        if (instances[i])
            fmu.FMI(FreeInstance)(instances[i]);
    chop_host_unload(library);
    return 0;
}
