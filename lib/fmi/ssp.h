/* The `source` attributes with which the files of an SSP refer to each other. They are URIs. */
#ifndef CHOP_FMI_SSP_H
#define CHOP_FMI_SSP_H

#define CHOP_SSP_MAIN_FILE "SystemStructure.ssd"

/* The path that a URI names, from the folder of the file `base`, without the fragment. The caller frees it.
 * NULL if the URI has a scheme or a host. */
char *chop_ssp_path(const char *base, const char *uri);

/* The same within an archive, as an entry's plain name. NULL too if it would lead out of the archive. */
char *chop_ssp_entry_name(const char *base_entry, const char *uri);

#endif
