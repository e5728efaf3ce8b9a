/* The functions of FMI 3.0 that the wrapper only passes on. The standard wants all of them exported. */
#include "instance.h"

// clang-format off
#define VARIABLES void *handle, const fmi3ValueReference references[], size_t count

#define VALUES(function, type) \
    CHOP_FORWARD(function, (VARIABLES, type values[], size_t value_count), \
                 ORIGINAL, references, count, values, value_count)
#define GET_AND_SET(type) VALUES(fmi3Get##type, fmi3##type) VALUES(fmi3Set##type, const fmi3##type)
GET_AND_SET(Int8)
GET_AND_SET(UInt8)
GET_AND_SET(Int16)
GET_AND_SET(UInt16)
GET_AND_SET(Int32)
GET_AND_SET(UInt32)
GET_AND_SET(Int64)
GET_AND_SET(UInt64)
GET_AND_SET(Boolean)
GET_AND_SET(String)
CHOP_FORWARD(fmi3GetBinary, (VARIABLES, size_t sizes[], fmi3Binary values[], size_t value_count),
             ORIGINAL, references, count, sizes, values, value_count)
CHOP_FORWARD(fmi3SetBinary, (VARIABLES, const size_t sizes[], const fmi3Binary values[], size_t value_count),
             ORIGINAL, references, count, sizes, values, value_count)
CHOP_FORWARD(fmi3GetOutputDerivatives, (VARIABLES, const fmi3Int32 orders[], double values[], size_t value_count),
             ORIGINAL, references, count, orders, values, value_count)

#define CLOCKS(function, type) CHOP_FORWARD(function, (VARIABLES, type values[]), ORIGINAL, references, count, values)
CLOCKS(fmi3GetClock, fmi3Clock)
CLOCKS(fmi3SetClock, const fmi3Clock)
CLOCKS(fmi3GetShiftDecimal, double)
CLOCKS(fmi3SetShiftDecimal, const double)
CLOCKS(fmi3SetIntervalDecimal, const double)

#define FRACTIONS(function, type) \
    CHOP_FORWARD(function, (VARIABLES, type counters[], type resolutions[]), \
                 ORIGINAL, references, count, counters, resolutions)
FRACTIONS(fmi3GetShiftFraction, fmi3UInt64)
FRACTIONS(fmi3SetShiftFraction, const fmi3UInt64)
FRACTIONS(fmi3SetIntervalFraction, const fmi3UInt64)
CHOP_FORWARD(fmi3GetIntervalDecimal, (VARIABLES, double intervals[], fmi3IntervalQualifier qualifiers[]),
             ORIGINAL, references, count, intervals, qualifiers)
CHOP_FORWARD(fmi3GetIntervalFraction,
             (VARIABLES, fmi3UInt64 counters[], fmi3UInt64 resolutions[], fmi3IntervalQualifier qualifiers[]),
             ORIGINAL, references, count, counters, resolutions, qualifiers)

#define DERIVATIVE(function) \
    CHOP_FORWARD(function, (VARIABLES, const fmi3ValueReference knowns[], size_t known_count, const double seed[], \
                            size_t seed_count, double result[], size_t result_count), \
                 ORIGINAL, references, count, knowns, known_count, seed, seed_count, result, result_count)
DERIVATIVE(fmi3GetDirectionalDerivative)
DERIVATIVE(fmi3GetAdjointDerivative)
CHOP_FORWARD(fmi3GetNumberOfVariableDependencies, (void *handle, fmi3ValueReference reference, size_t *count),
             ORIGINAL, reference, count)
CHOP_FORWARD(fmi3GetVariableDependencies,
             (void *handle, fmi3ValueReference reference, size_t elements[], fmi3ValueReference knowns[],
              size_t known_elements[], fmi3DependencyKind kinds[], size_t count),
             ORIGINAL, reference, elements, knowns, known_elements, kinds, count)

CHOP_FORWARD(fmi3SetDebugLogging, (void *handle, bool on, size_t count, const fmi3String categories[]),
             ORIGINAL, on, count, categories)
CHOP_FORWARD(fmi3Terminate, (void *handle), ORIGINAL)
CHOP_FORWARD(fmi3EvaluateDiscreteStates, (void *handle), ORIGINAL)
CHOP_FORWARD(fmi3UpdateDiscreteStates,
             (void *handle, bool *again, bool *terminate, bool *nominals_changed, bool *states_changed,
              bool *has_next_time, double *next_time),
             ORIGINAL, again, terminate, nominals_changed, states_changed, has_next_time, next_time)

/* Model Exchange and Scheduled Execution: the original refuses these as it would without the wrapper. */
#define STATES(function, type) CHOP_FORWARD(function, (void *handle, type values[], size_t count), ORIGINAL, values, count)
STATES(fmi3SetContinuousStates, const double)
STATES(fmi3GetContinuousStates, double)
STATES(fmi3GetContinuousStateDerivatives, double)
STATES(fmi3GetNominalsOfContinuousStates, double)
STATES(fmi3GetEventIndicators, double)
CHOP_FORWARD(fmi3GetNumberOfEventIndicators, (void *handle, size_t *count), ORIGINAL, count)
CHOP_FORWARD(fmi3GetNumberOfContinuousStates, (void *handle, size_t *count), ORIGINAL, count)
CHOP_FORWARD(fmi3EnterContinuousTimeMode, (void *handle), ORIGINAL)
CHOP_FORWARD(fmi3SetTime, (void *handle, double time), ORIGINAL, time)
CHOP_FORWARD(fmi3CompletedIntegratorStep, (void *handle, bool no_rollback, bool *event, bool *terminate),
             ORIGINAL, no_rollback, event, terminate)
CHOP_FORWARD(fmi3ActivateModelPartition, (void *handle, fmi3ValueReference clock, double time), ORIGINAL, clock, time)
// clang-format on
