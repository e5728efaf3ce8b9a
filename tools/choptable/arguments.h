/* The command line that choptable and chopbench have in common. */
#ifndef CHOP_TOOLS_ARGUMENTS_H
#define CHOP_TOOLS_ARGUMENTS_H

#include "base/log.h"
#include <choptrey/design.h>

enum { EXIT_USAGE = 2 };

/* --NAME VALUE stores the value, and a flag stores "". The list ends with a NULL name. */
typedef struct argument {
    const char *name;
    bool is_flag;
    const char **value;
} argument;

typedef struct command {
    const char *name, *help;
    const argument *arguments;
    int (*run)(const void *options, chop_log *log); /* returns the exit status */
    const void *options;
} command;

/* The whole of main: reads the arguments, answers --help and --version or runs, and prints the log. */
int command_main(const command *self, int argc, char **argv);

/* The values of --degree, --frame and --omega; NULL where not given. */
typedef struct predictor_text {
    const char *degree, *frame, *omega;
} predictor_text;

typedef struct predictor {
    int degree, frame;
    double omega;
    bool symbolic; /* --frame L */
} predictor;

/* These check the syntax alone: the library knows the limits. */
bool omega_parse(const char *text, double *omega, chop_log *log);
bool predictor_parse(const predictor_text *text, predictor *parsed, chop_log *log);

/* Logs a failure, and returns the exit status for it. */
int exit_status(chop_design_status status, chop_log *log);

#endif
