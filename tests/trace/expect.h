/* A file as a string, and what reading it must give. */
#ifndef CHOP_TESTS_TRACE_EXPECT_H
#define CHOP_TESTS_TRACE_EXPECT_H

#include "reading.h"

typedef struct example {
    const char *file;
    const char *names; /* as in `reading`; NULL if the file must be refused */
    const char *rows;  /* time and values to 12 digits: "0 1 2; 0.5 3 nan" */
    const char *says;  /* a part of the error or of a warning; NULL if there must be none */
    chop_trace_options options;
} example;

/* Reads it from a file and from a pipe, whole and in small chunks. */
void expect_bytes(bytes file, const example *due);
void expect_examples(const example *examples, size_t count);

#define EXPECT(...)                                                                                          \
    expect_examples((const example[]){__VA_ARGS__}, sizeof((const example[]){__VA_ARGS__}) / sizeof(example))

/* What a file gives when read with the default options, without a warning or with one. */
#define READS(text, signals, values)                                                                         \
    { .file = (text), .names = (signals), .rows = (values) }
#define WARNS(text, signals, values, part)                                                                   \
    { .file = (text), .names = (signals), .rows = (values), .says = (part) }
#define GUESSES(text, signals, values) WARNS(text, signals, values, "time is taken from")
#define REFUSED(text, part)                                                                                  \
    { .file = (text), .says = (part) }

/* Whether the error, or else a warning, holds this text. */
bool says(const reading *result, const char *part);

#endif
