/* A system as its files and the command line state it, with the nesting flattened into dotted names:
 * components, ports, the links between ports, and the values that are bound to them. */
#ifndef CHOP_SYSTEM_READ_LAYOUT_H
#define CHOP_SYSTEM_READ_LAYOUT_H

#include "base/names.h"
#include "fmu.h"
#include "unit.h"
#include <libxml/hash.h>

#define CHOP_SYSTEM_MOST_ELEMENTS 10000 /* components and systems */
#define CHOP_SYSTEM_MOST_NESTING 32
#define CHOP_SYSTEM_MOST_VALUES 1000000 /* ports; and the elements of all that are read or written */
#define CHOP_MOST_DIMENSIONS 8

typedef struct chop_port chop_port;

/* A component, or a system. */
typedef struct chop_element {
    const char *name; /* in full; "" for the outermost system */
    const char *where;
    const chop_fmu *fmu; /* NULL for a system */
    size_t index;        /* among the components */
    chop_port *ports;    /* a list; a variable has one only once something names it */
} chop_element;

/* One element of an array, counted from 1. With no dimensions, all of the variable. */
typedef struct chop_index {
    size_t rank, at[CHOP_MOST_DIMENSIONS];
} chop_index;

/* What a connection or a parameter mapping does to a value. */
typedef struct chop_transform {
    bool keeps_units; /* suppressUnitConversion */
    chop_affine linear;
    const xmlNode *element; /* the LinearTransformation or the mapping, or NULL */
} chop_transform;

typedef struct chop_link {
    const char *where;
    chop_port *from;
    chop_index from_index, to_index;
    chop_transform transform;
    struct chop_link *next;
} chop_link;

/* A value as it was written, with one word for each element of an array. */
typedef struct chop_binding {
    const char *where;
    const char **words;
    size_t count;
    chop_index index;
    chop_unit unit;
    chop_transform transform;
    bool typed; /* on the command line, so it wins over a file's */
    struct chop_binding *next;
} chop_binding;

/* An FMU's variable, or a system's connector. */
struct chop_port {
    const char *name; /* in full */
    const chop_element *element;
    const chop_variable *variable; /* NULL for a system's */
    const xmlNode *connector;      /* NULL if no SSD declares it */
    chop_unit variable_unit, unit; /* the second is the connector's, or else the variable's */
    chop_link *links;              /* those that end here */
    chop_binding *bindings;        /* the one that wins comes first */
    bool feeds;                    /* a link starts here */
    bool resized;                  /* it is a structural parameter that has been given `size` */
    size_t size;
    chop_port *next;
};

typedef struct chop_layout {
    chop_arena *arena;
    chop_shelf *shelf;
    const char *name;
    double start, stop; /* s; NaN where the file is silent */
    chop_element **elements, **components;
    size_t element_count, component_count, port_count;
    xmlHashTable *elements_by_name, *ports_by_name;
} chop_layout;

/* The arena frees it. */
chop_layout *chop_layout_create(chop_arena *arena);

/* "OUTER.INNER", or the one that is not empty. */
const char *chop_dotted(chop_arena *arena, const char *outer, const char *inner);

/* Messages start with `where`. Those that return a pointer give NULL on failure. */
chop_element *chop_layout_add(chop_layout *layout, const char *name, const chop_fmu *fmu, const char *where,
                              chop_log *log);
chop_element *chop_layout_element(const chop_layout *layout, const char *name);
/* NULL unless it has been declared. */
chop_port *chop_layout_port(const chop_layout *layout, const chop_element *element, const char *name);
/* Makes the port of a system's connector, or of a component's variable, unless it is there. */
chop_port *chop_layout_declare(chop_layout *layout, chop_element *element, const char *name,
                               const char *where, chop_log *log);
/* The port with a dotted name below `scope`. NULL with no error if there is none. */
chop_port *chop_layout_find(chop_layout *layout, chop_element *scope, const char *name, const char *where,
                            chop_log *log);
/* For a name that chop_layout_find did not find: "did you mean ..." */
const char *chop_layout_hint(chop_layout *layout, const chop_element *scope, const char *name);

/* Copies the link. It fails if `to` has a source already, or an end cannot play its role. */
bool chop_layout_link(chop_layout *layout, chop_link link, chop_port *to, chop_log *log);
/* Copies the binding, which wins over earlier ones. */
void chop_layout_bind(chop_layout *layout, chop_binding binding, chop_port *port);

/* Whether FMI lets a value be given to the variable before it is initialised. */
bool chop_takes_value(const chop_variable *variable);
/* Whether a connection may end at the variable. One may start at any other. */
bool chop_takes_link(const chop_variable *variable);

/* Whole numbers from 1, with commas or spaces between them. */
bool chop_index_parse(const char *text, const char *end, chop_index *index);
/* The words of a list, which spaces separate. */
void chop_binding_split(chop_arena *arena, chop_binding *binding, const char *list);
/* Of a Connection or a MappingEntry. */
bool chop_transform_read(const xmlNode *element, chop_transform *transform, chop_log *log);

#endif
