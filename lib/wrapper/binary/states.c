/* Saved and serialised states: the original's, together with the predictors. */
#include "instance.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct saved_state {
    void *original;
    void *inputs;
    size_t size; /* of `inputs` */
} saved_state;

/* A serialised state is this, then the inputs' bytes, then the original's. */
typedef struct serial_header {
    uint64_t size;  /* of the inputs' bytes */
    uint64_t check; /* of those and the token, which differs between settings and between releases */
} serial_header;

/* FNV-1a. */
static uint64_t mix(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3;
    return hash;
}

static uint64_t check_of(const chop_instance *instance, const void *bytes, size_t size) {
    const char *token = instance->settings.token;
    return mix(mix(0xcbf29ce484222325, token, strlen(token)), bytes, size);
}

static void discard(saved_state *saved) {
    if (saved)
        free(saved->inputs);
    free(saved);
}

/* `earlier` is a state to use again, or NULL. */
static saved_state *make_room(saved_state *earlier, size_t size) {
    saved_state *saved = earlier ? earlier : calloc(1, sizeof *saved);
    if (saved && saved->inputs && size <= saved->size)
        return saved;
    void *inputs = saved ? realloc(saved->inputs, size) : NULL;
    if (inputs)
        saved->inputs = inputs;
    else if (!earlier)
        discard(saved);
    return inputs ? saved : NULL;
}

fmi_status FMI_GET_STATE(void *handle, void **state) {
    const chop_instance *instance = handle;
    if (!instance || !state)
        return FMI(Error);
    saved_state *saved = make_room(*state, chop_inputs_state_size(instance->inputs));
    if (!saved)
        return chop_instance_no_memory(instance);
    fmi_status status = CHOP_CALL(FMI_GET_STATE, ORIGINAL, &saved->original);
    if (chop_went_well(status)) {
        saved->size = chop_inputs_state_size(instance->inputs);
        chop_inputs_save(instance->inputs, saved->inputs);
        *state = saved;
    } else if (!*state) {
        discard(saved);
    }
    return status;
}

fmi_status FMI_SET_STATE(void *handle, void *state) {
    chop_instance *instance = handle;
    const saved_state *saved = state;
    fmi_status status = saved ? CHOP_CALL(FMI_SET_STATE, ORIGINAL, saved->original) : FMI(Error);
    if (!chop_went_well(status))
        return status;
    instance->stopped_at = NAN;
    return chop_inputs_restore(instance->inputs, saved->inputs) ? status : chop_instance_no_memory(instance);
}

fmi_status FMI_FREE_STATE(void *handle, void **state) {
    const chop_instance *instance = handle;
    saved_state *saved = state ? *state : NULL;
    if (!saved)
        return FMI(OK);
    fmi_status status = CHOP_CALL(FMI_FREE_STATE, ORIGINAL, &saved->original);
    discard(saved);
    *state = NULL;
    return status;
}

fmi_status FMI_SERIALIZED_SIZE(void *handle, void *state, size_t *size) {
    const chop_instance *instance = handle;
    const saved_state *saved = state;
    if (!saved || !size)
        return FMI(Error);
    fmi_status status = CHOP_CALL(FMI_SERIALIZED_SIZE, ORIGINAL, saved->original, size);
    if (chop_went_well(status))
        *size += sizeof(serial_header) + saved->size;
    return status;
}

fmi_status FMI_SERIALIZE(void *handle, void *state, FMI(Byte) bytes[], size_t size) {
    const chop_instance *instance = handle;
    const saved_state *saved = state;
    if (!instance || !saved || !bytes || size < sizeof(serial_header) + saved->size)
        return FMI(Error);
    const serial_header header = {saved->size, check_of(instance, saved->inputs, saved->size)};
    size_t ours = sizeof header + saved->size;
    memcpy(bytes, &header, sizeof header);
    memcpy(bytes + sizeof header, saved->inputs, saved->size);
    return CHOP_CALL(FMI_SERIALIZE, ORIGINAL, saved->original, bytes + ours, size - ours);
}

fmi_status FMI_DESERIALIZE(void *handle, const FMI(Byte) bytes[], size_t size, void **state) {
    const chop_instance *instance = handle;
    serial_header header = {0};
    if (!instance || !bytes || !state)
        return FMI(Error);
    if (size >= sizeof header)
        memcpy(&header, bytes, sizeof header);
    if (header.size == 0 || header.size > size - sizeof header ||
        header.check != check_of(instance, bytes + sizeof header, header.size))
        return chop_tell(&instance->master, instance->name, FMI(Error),
                         "the serialised state is damaged, or is not of this wrapped FMU");
    /* The standard does not ask masters to clear *state first, so it is never used again here. */
    saved_state *saved = make_room(NULL, header.size);
    if (!saved)
        return chop_instance_no_memory(instance);
    size_t ours = sizeof header + header.size;
    saved->size = header.size;
    memcpy(saved->inputs, bytes + sizeof header, saved->size);
    fmi_status status = CHOP_CALL(FMI_DESERIALIZE, ORIGINAL, bytes + ours, size - ours, &saved->original);
    if (chop_went_well(status))
        *state = saved;
    else
        discard(saved);
    return status;
}
