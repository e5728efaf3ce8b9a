/* Where things are in a wrapped FMU. Users store these files, so every later release must still find the
 * settings' first line and the original here. docs/chopwrap.md describes the format. */
#ifndef CHOP_WRAPPER_LAYOUT_H
#define CHOP_WRAPPER_LAYOUT_H

/* Both are in resources/. The folder holds every file of the original FMU. */
#define CHOP_WRAPPED_SETTINGS "choptrey/settings.txt"
#define CHOP_WRAPPED_ORIGINAL "choptrey/original/"

/* The settings start with this word and the number of their format. */
#define CHOP_WRAPPED_MAGIC "choptrey-wrapper"
#define CHOP_WRAPPED_FORMAT 1

/* The words for chop_kind, in its order. */
#define CHOP_WRAPPED_METHODS "zoh", "foh", "soh", "poly", "choptrey", "adaptive"

#endif
