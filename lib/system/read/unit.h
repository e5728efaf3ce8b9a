/* Physical units, as FMI and SSP define them: a factor and an offset to a product of SI's base units. */
#ifndef CHOP_SYSTEM_READ_UNIT_H
#define CHOP_SYSTEM_READ_UNIT_H

#include "fmi/xml.h"

enum { CHOP_BASE_UNITS = 7 }; /* kg, m, s, A, K, mol, cd; the radian counts as 1 */

typedef struct chop_unit {
    const char *name; /* NULL for no unit */
    bool defined;     /* else only the name is known */
    double exponents[CHOP_BASE_UNITS];
    double factor, offset;
} chop_unit;

/* factor * x + offset */
typedef struct chop_affine {
    double factor, offset;
} chop_affine;

static inline chop_affine chop_affine_then(chop_affine first, chop_affine second) {
    return (chop_affine){second.factor * first.factor, second.factor * first.offset + second.offset};
}

/* Looks in two lists of <Unit> elements, and then among common units. The lists and the name may be NULL. */
bool chop_unit_find(const char *name, const xmlNode *list, const xmlNode *fallback, chop_unit *unit,
                    chop_log *log);

typedef enum chop_unit_fit {
    CHOP_UNITS_CONVERT, /* or they are the same, or one side has none */
    CHOP_UNITS_UNKNOWN, /* their names differ, and one is not defined */
    CHOP_UNITS_CLASH
} chop_unit_fit;

/* Unless they convert, the conversion is the identity. */
chop_unit_fit chop_unit_convert(const chop_unit *from, const chop_unit *to, chop_affine *conversion);

#endif
