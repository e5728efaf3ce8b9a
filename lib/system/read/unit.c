#include "unit.h"
#include <math.h>
#include <string.h>

/* For files that name a unit without defining it. */
static const struct {
    const char *name;
    double exponents[5], factor, offset;
} common_units[] = {
    {"rad", {0}, 1, 0},
    {"deg", {0}, M_PI / 180, 0},
    {"kg", {1}, 1, 0},
    {"g", {1}, 1e-3, 0},
    {"m", {0, 1}, 1, 0},
    {"mm", {0, 1}, 1e-3, 0},
    {"cm", {0, 1}, 1e-2, 0},
    {"km", {0, 1}, 1e3, 0},
    {"s", {0, 0, 1}, 1, 0},
    {"ms", {0, 0, 1}, 1e-3, 0},
    {"min", {0, 0, 1}, 60, 0},
    {"h", {0, 0, 1}, 3600, 0},
    {"rad/s", {0, 0, -1}, 1, 0},
    {"deg/s", {0, 0, -1}, M_PI / 180, 0},
    {"rpm", {0, 0, -1}, M_PI / 30, 0},
    {"m/s", {0, 1, -1}, 1, 0},
    {"km/h", {0, 1, -1}, 1 / 3.6, 0},
    {"m/s2", {0, 1, -2}, 1, 0},
    {"N", {1, 1, -2}, 1, 0},
    {"kN", {1, 1, -2}, 1e3, 0},
    {"N.m", {1, 2, -2}, 1, 0},
    {"Nm", {1, 2, -2}, 1, 0},
    {"J", {1, 2, -2}, 1, 0},
    {"W", {1, 2, -3}, 1, 0},
    {"kW", {1, 2, -3}, 1e3, 0},
    {"Pa", {1, -1, -2}, 1, 0},
    {"kPa", {1, -1, -2}, 1e3, 0},
    {"bar", {1, -1, -2}, 1e5, 0},
    {"A", {0, 0, 0, 1}, 1, 0},
    {"mA", {0, 0, 0, 1}, 1e-3, 0},
    {"V", {1, 2, -3, -1}, 1, 0},
    {"mV", {1, 2, -3, -1}, 1e-3, 0},
    {"K", {0, 0, 0, 0, 1}, 1, 0},
    {"degC", {0, 0, 0, 0, 1}, 1, 273.15},
};

static const xmlNode *find_base(const xmlNode *list, const char *name) {
    CHOP_XML_EACH(unit, list, "Unit") {
        const char *its_name = chop_xml_text(unit, "name");
        if (its_name && strcmp(its_name, name) == 0)
            return chop_xml_child(unit, "BaseUnit");
    }
    return NULL;
}

static bool read_base(const xmlNode *base, chop_unit *unit, chop_log *log) {
    static const char *const names[CHOP_BASE_UNITS] = {"kg", "m", "s", "A", "K", "mol", "cd"};
    unit->defined = true;
    for (size_t i = 0; i < CHOP_BASE_UNITS; i++)
        if (!chop_xml_number(base, names[i], &unit->exponents[i], log))
            return false;
    if (!chop_xml_number(base, "factor", &unit->factor, log) ||
        !chop_xml_number(base, "offset", &unit->offset, log))
        return false;
    return (isnormal(unit->factor) && isfinite(unit->offset)) ||
           chop_xml_fail(log, base, "the factor must not be 0, and it and the offset must be finite");
}

bool chop_unit_find(const char *name, const xmlNode *list, const xmlNode *fallback, chop_unit *unit,
                    chop_log *log) {
    *unit = (chop_unit){.name = name && *name ? name : NULL, .factor = 1};
    if (!name || !*name)
        return true;
    const xmlNode *base = find_base(list, name);
    base = base ? base : find_base(fallback, name);
    /* Exporters write a bare <BaseUnit/> for any unit that they do not know. */
    if (base && base->properties)
        return read_base(base, unit, log);
    unit->defined = strcmp(name, "1") == 0;
    for (size_t i = 0; i < CHOP_COUNT(common_units); i++)
        if (strcmp(common_units[i].name, name) == 0) {
            *unit = (chop_unit){name, true, {0}, common_units[i].factor, common_units[i].offset};
            memcpy(unit->exponents, common_units[i].exponents, sizeof common_units[i].exponents);
        }
    return true;
}

/* Some tools write "[m]" for "m". */
static bool is_bracketed(const char *outer, const char *inner) {
    size_t length = strlen(inner);
    return outer[0] == '[' && strncmp(outer + 1, inner, length) == 0 && strcmp(outer + 1 + length, "]") == 0;
}

chop_unit_fit chop_unit_convert(const chop_unit *from, const chop_unit *to, chop_affine *conversion) {
    *conversion = (chop_affine){1, 0};
    if (!from->name || !to->name || strcmp(from->name, to->name) == 0 || is_bracketed(from->name, to->name) ||
        is_bracketed(to->name, from->name))
        return CHOP_UNITS_CONVERT;
    if (!from->defined || !to->defined)
        return CHOP_UNITS_UNKNOWN;
    for (size_t i = 0; i < CHOP_BASE_UNITS; i++)
        if (from->exponents[i] != to->exponents[i])
            return CHOP_UNITS_CLASH;
    *conversion = (chop_affine){from->factor / to->factor, (from->offset - to->offset) / to->factor};
    return CHOP_UNITS_CONVERT;
}
