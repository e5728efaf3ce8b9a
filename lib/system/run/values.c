/* Moves values between the network, where all are doubles, and an FMU, where they have its types. */
#include "instance.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TICKET_STEPS = 4 }; /* after which nobody holds a retired blob's ticket */

#define EACH_NUMBER(X)                                                                                       \
    X(CHOP_FLOAT64, double)                                                                                  \
    X(CHOP_FLOAT32, float)                                                                                   \
    X(CHOP_INT8, int8_t)                                                                                     \
    X(CHOP_UINT8, uint8_t)                                                                                   \
    X(CHOP_INT16, int16_t)                                                                                   \
    X(CHOP_UINT16, uint16_t)                                                                                 \
    X(CHOP_INT32, int32_t)                                                                                   \
    X(CHOP_UINT32, uint32_t)                                                                                 \
    X(CHOP_INT64, int64_t)                                                                                   \
    X(CHOP_UINT64, uint64_t)                                                                                 \
    X(CHOP_BOOLEAN, uint8_t)

static int version_of(const chop_fmu_instance *self) {
    return self->part->fmu->description->version;
}

/* The type that has the same C type. */
static chop_fmi_type stored_as(const chop_fmu_instance *self, chop_fmi_type type) {
    if (version_of(self) == 2 && (type == CHOP_BOOLEAN || type == CHOP_ENUMERATION))
        return CHOP_INT32;
    return type == CHOP_ENUMERATION ? CHOP_INT64 : type;
}

static void store(chop_fmu_instance *self, chop_fmi_type type, size_t i, long double value) {
    switch (stored_as(self, type)) {
#define STORE(name, c_type)                                                                                  \
    case name:                                                                                               \
        ((c_type *)self->scratch)[i] = (c_type)value;                                                        \
        break;
        EACH_NUMBER(STORE)
    default:
        ((const void **)self->scratch)[i] = chop_blob_of((double)value)->bytes;
        self->sizes[i] = chop_blob_of((double)value)->size;
    }
}

static long double fetch_number(const chop_fmu_instance *self, chop_fmi_type type, size_t i) {
    switch (stored_as(self, type)) {
#define FETCH(name, c_type)                                                                                  \
    case name:                                                                                               \
        return ((const c_type *)self->scratch)[i];
        EACH_NUMBER(FETCH)
    default:
        return NAN;
    }
}

static bool blob_equals(const chop_blob *blob, const void *bytes, size_t size) {
    return blob && blob->size == size && (!size || memcmp(blob->bytes, bytes, size) == 0);
}

bool chop_instance_give(chop_fmu_instance *self, const chop_given *given) {
    const chop_variable *variable = given->variable;
    for (size_t i = 0; i < given->count; i++)
        store(self, variable->type, i, given->values[i]);
    const chop_bundle bundle = {variable->type, &variable->reference, 1, 0, given->count};
    if (self->calls->set(self, &bundle, self->scratch))
        return true;
    char *cause = chop_copy(self->log->failure);
    self->log->failure[0] = '\0';
    chop_node_fail(self->log, "%s for '%s'", cause, variable->name);
    free(cause);
    return false;
}

/* It keeps a copy, since a ticket runs out. */
static bool take_blob(chop_fmu_instance *self, size_t slot, const chop_blob *blob) {
    if (blob_equals(chop_blob_of(self->in[slot]), blob->bytes, blob->size))
        return false;
    if (self->in[slot] != self->part->starts[slot])
        free(chop_blob_of(self->in[slot]));
    self->in[slot] = chop_ticket_of(chop_blob_create(blob->bytes, blob->size));
    return true;
}

bool chop_instance_take(chop_fmu_instance *self, size_t inlet, double value) {
    const chop_fmu_part *part = self->part;
    const chop_fmu_sink *sink = &part->sinks[inlet];
    chop_timing timing =
        (inlet >= part->first_inlet[CHOP_AT_EVENTS]) + (inlet >= part->first_inlet[CHOP_AT_START]);
    chop_fmi_type type = sink->port->variable->type;
    if (chop_is_blob(type)) {
        self->changed[timing] |= take_blob(self, sink->slot, chop_blob_of(value));
        return true;
    }
    for (size_t i = 0; i < sink->map.count; i++)
        if (sink->map.pairs[i][0] == value) {
            value = sink->map.pairs[i][1];
            break;
        }
    if (self->in[sink->slot] == value)
        return true;
    if (!chop_is_real(type) && !chop_value_fits(type, version_of(self), value)) {
        chop_node_fail(self->log, "its input '%s' is %s, and cannot take %.17g", sink->port->variable->name,
                       chop_fmi_type_name(type, version_of(self)), value);
        return false;
    }
    self->in[sink->slot] = value;
    return self->changed[timing] = true;
}

bool chop_instance_take_all(chop_fmu_instance *self, chop_timing timing, const double *u) {
    for (size_t i = self->part->first_inlet[timing]; i < self->part->first_inlet[timing + 1]; i++)
        if (!chop_instance_take(self, i, u[i]))
            return false;
    return true;
}

bool chop_instance_write(chop_fmu_instance *self, chop_timing timing) {
    if (!self->changed[timing])
        return true;
    self->changed[timing] = false;
    const chop_bundles *bundles = &self->part->writes[timing];
    for (const chop_bundle *bundle = bundles->items; bundle < bundles->items + bundles->count; bundle++) {
        const double *values = self->in + bundle->first;
        for (size_t i = 0; bundle->type != CHOP_FLOAT64 && i < bundle->count; i++)
            store(self, bundle->type, i, values[i]);
        if (!self->calls->set(self, bundle, bundle->type == CHOP_FLOAT64 ? values : self->scratch))
            return false;
    }
    return true;
}

static void fetch_blob(chop_fmu_instance *self, chop_fmi_type type, size_t i, double *ticket) {
    const char *bytes = ((const char **)self->scratch)[i];
    size_t size = !bytes ? 0 : type == CHOP_STRING ? strlen(bytes) : self->sizes[i];
    chop_blob *old = chop_blob_of(*ticket);
    if (blob_equals(old, bytes, size))
        return;
    if (old) {
        old->older = self->retired;
        self->retired = old;
    }
    *ticket = chop_ticket_of(chop_blob_create(bytes, size));
}

static void fetch(chop_fmu_instance *self, chop_fmi_type type, size_t i, double *value) {
    if (chop_is_blob(type)) {
        fetch_blob(self, type, i, value);
        return;
    }
    long double number = fetch_number(self, type, i);
    *value = type == CHOP_BOOLEAN ? number != 0 : (double)number;
    if (chop_is_whole(type) && *value != number)
        chop_node_warn(self->log, "its integer output of %.0Lf is past 2^53, and loses its last digits",
                       number);
}

bool chop_instance_read(chop_fmu_instance *self, double *y) {
    const chop_fmu_part *part = self->part;
    for (const chop_bundle *bundle = part->reads.items; bundle < part->reads.items + part->reads.count;
         bundle++) {
        double *values = self->out + bundle->first;
        if (!self->calls->get(self, bundle, bundle->type == CHOP_FLOAT64 ? values : self->scratch))
            return false;
        for (size_t i = 0; bundle->type != CHOP_FLOAT64 && i < bundle->count; i++)
            fetch(self, bundle->type, i, &values[i]);
    }
    for (size_t i = 0; i < part->node->outlet_count; i++)
        y[i] = self->out[part->read_at[i]];
    return true;
}

static void free_retired(chop_blob **link) {
    while (*link) {
        chop_blob *blob = *link;
        *link = blob->older;
        free(blob);
    }
}

void chop_instance_age_blobs(chop_fmu_instance *self) {
    chop_blob **link = &self->retired;
    while (*link && ++(*link)->age < TICKET_STEPS)
        link = &(*link)->older;
    free_retired(link);
}

void chop_instance_free_blobs(chop_fmu_instance *self) {
    const chop_fmu_part *part = self->part;
    free_retired(&self->retired);
    for (size_t i = 0; i < part->first_inlet[CHOP_TIMINGS]; i++) {
        size_t slot = part->sinks[i].slot;
        if (chop_is_blob(part->sinks[i].port->variable->type) && self->in[slot] != part->starts[slot])
            free(chop_blob_of(self->in[slot]));
    }
    for (const chop_bundle *bundle = part->reads.items; bundle < part->reads.items + part->reads.count;
         bundle++)
        for (size_t i = 0; chop_is_blob(bundle->type) && i < bundle->count; i++)
            free(chop_blob_of(self->out[bundle->first + i]));
}
