/* The variables of a MATLAB file as a tree, whichever version of the file they came from. */
#ifndef CHOP_TRACE_MAT_WORKSPACE_H
#define CHOP_TRACE_MAT_WORKSPACE_H

#include "matrix.h"

enum { CHOP_MOST_VARIABLES = 1000000, CHOP_MOST_NESTING = 32, CHOP_MOST_DIMENSIONS = 32 };

typedef enum chop_variable_kind {
    CHOP_VARIABLE_UNUSED,    /* a cell array, a function handle or the like */
    CHOP_VARIABLE_NUMBERS,   /* real or logical */
    CHOP_VARIABLE_COMPLEX,   /* or sparse: only its size is known */
    CHOP_VARIABLE_TEXT,      /* `text` is its first line */
    CHOP_VARIABLE_STRUCTURE, /* one, whose members are its fields */
    CHOP_VARIABLE_ARRAY,     /* of several structures, which are its members */
    CHOP_VARIABLE_OBJECT     /* `text` is its class, or NULL if that is unknown */
} chop_variable_kind;

/* Start from {0}. The workspace itself is a structure without a name. */
typedef struct chop_mat_variable {
    chop_variable_kind kind;
    char *name;        /* as one would type it: out.signals(2).values */
    const char *field; /* the last part of that name */
    char *text;
    void *owned; /* the memory of `matrix`, if it has any */
    /* Rows are records. Of more dimensions, the last gives the fields and all others the records. */
    chop_matrix matrix;
    size_t rank, first_size; /* how many dimensions, and the length of the first */
    size_t time_field;       /* which field, from 1, has been taken for time; else 0 */
    struct chop_mat_variable *members;
    size_t count, capacity;
} chop_mat_variable;

/* Appends a member of no kind yet; NULL on failure. A member of an array has no `field`. Earlier members
 * move. */
chop_mat_variable *chop_variable_add(chop_mat_variable *parent, const char *field, chop_log *log);
/* The member of that name and kind, or NULL. */
chop_mat_variable *chop_variable_find(const chop_mat_variable *parent, const char *field,
                                      chop_variable_kind kind);
void chop_variable_free(chop_mat_variable *variable);

/* Turns the matrix so that it has `count` records, if one of its outer dimensions is that long. Simulink puts
 * time along the rows of two dimensions, and along the last of more. */
bool chop_variable_turn(chop_mat_variable *variable, size_t count);

/* A row or a column of numbers has this many; anything else has 0. */
size_t chop_vector_length(const chop_mat_variable *variable);
/* The longest outer dimension of any array of numbers in the variable or its members. */
size_t chop_longest_side(const chop_mat_variable *variable);

#endif
