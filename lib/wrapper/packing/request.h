/* What the user asks of chopwrap, and what it reports back. */
#ifndef CHOP_WRAPPER_REQUEST_H
#define CHOP_WRAPPER_REQUEST_H

#include "base/log.h"
#include <choptrey/core.h>

typedef enum chop_rule_kind {
    CHOP_RULE_HOLD,
    CHOP_RULE_PREDICT,
    CHOP_RULE_LAG,
    CHOP_RULE_BOUNDS
} chop_rule_kind;

/* One option that names inputs. */
typedef struct chop_wrap_rule {
    chop_rule_kind kind;
    char *pattern;
    int lag;
    double low, high;
    bool matched; /* so far */
} chop_wrap_rule;

enum { CHOP_LINUX64, CHOP_WIN64, CHOP_PLATFORM_COUNT };

/* Its size is 0 if this build lacks it. */
typedef struct chop_wrapper_binary {
    const char *data;
    size_t size;
} chop_wrapper_binary;

typedef struct chop_wrap_request {
    chop_settings method;
    int lag;           /* where no rule gives one */
    double inner_step; /* or 0 */
    chop_wrap_rule *rules;
    size_t rule_count;
    chop_wrapper_binary binaries[CHOP_PLATFORM_COUNT][2]; /* for FMI 2 and 3 */
} chop_wrap_request;

/* Why an input is predicted or held. */
typedef enum chop_input_reason {
    CHOP_PREDICTED_CONTINUOUS,
    CHOP_PREDICTED_AS_ASKED,
    CHOP_HELD_AS_ASKED,
    CHOP_HELD_NOT_REAL,
    CHOP_HELD_DISCRETE,
    CHOP_HELD_CLOCKED,
    CHOP_HELD_WITH_ALIAS
} chop_input_reason;

static inline bool chop_is_predicted(chop_input_reason reason) {
    return reason <= CHOP_PREDICTED_AS_ASKED;
}

typedef struct chop_input_choice {
    char *name;   /* after its component's, in an SSP file */
    size_t place; /* among the description's variables */
    const char *type;
    bool is_array, is_output; /* in FMI 2 an output may share its reference */
    bool repeats;             /* an earlier input has its reference, and stands for it */
    chop_input_reason reason;
    int lag;
    double low, high;
} chop_input_choice;

/* Of one FMU, or one component of an SSP file. */
typedef struct chop_wrap_outcome {
    char *component;         /* NULL for a lone FMU */
    const char *left_alone;  /* why it was not wrapped; or NULL */
    bool nothing_to_predict; /* that is why */
    int version;
    bool was_wrapped;
    const char *platforms[CHOP_PLATFORM_COUNT]; /* their folders; NULL where it is not served */
    bool only_holds, varies_step, takes_slopes;
    double inner_step;
    chop_input_choice *inputs;
    size_t input_count;
} chop_wrap_outcome;

typedef struct chop_wrap_report {
    chop_wrap_outcome *outcomes;
    size_t count;
} chop_wrap_report;

#endif
