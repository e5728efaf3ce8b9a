/* The two texts of a wrapped FMU: the wrapper's settings, and the description that the master reads. */
#ifndef CHOP_WRAPPER_TEXTS_H
#define CHOP_WRAPPER_TEXTS_H

#include "fmi/description.h"
#include "fmi/zip_writer.h"
#include "request.h"

#define CHOP_TOKEN_SIZE sizeof "{01234567-0123-0123-0123-0123456789ab}"

/* `binaries` names the original's entry for each platform, or has NULL. The token that it writes differs
 * between any two wrappings that behave differently, since masters such as libcosim take FMUs with one token
 * for the same FMU. The caller frees the text. */
char *chop_settings_text(const chop_description *description, const chop_wrap_request *request,
                         const chop_wrap_outcome *outcome, const char *const binaries[CHOP_PLATFORM_COUNT],
                         char token[CHOP_TOKEN_SIZE]);

/* The original's description, less what the pair cannot do. It edits the document, so the description is then
 * fit only to be freed. */
chop_bytes chop_wrapped_description(chop_description *description, const chop_wrap_outcome *outcome,
                                    const char *token);

#endif
