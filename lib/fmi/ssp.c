#include "ssp.h"
#include "base/memory.h"
#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

char *chop_ssp_path(const char *base, const char *uri) {
    if (uri[strcspn(uri, ":/#")] == ':' || strncmp(uri, "//", 2) == 0)
        return NULL;
    const char *slash = strrchr(base, '/');
    size_t folder = slash && *uri != '/' ? (size_t)(slash + 1 - base) : 0;
    char *path = chop_alloc(folder + strlen(uri) + 1, 1), *end = mempcpy(path, base, folder);
    for (; *uri && *uri != '#'; uri++) {
        bool escaped = *uri == '%' && isxdigit((unsigned char)uri[1]) && isxdigit((unsigned char)uri[2]);
        long byte = escaped ? strtol((char[]){uri[1], uri[2], '\0'}, NULL, 16) : 0;
        *end++ = (char)(byte ? byte : *uri == '\\' ? '/' : *uri);
        uri += byte ? 2 : 0;
    }
    return path;
}

char *chop_ssp_entry_name(const char *base_entry, const char *uri) {
    char *path = chop_ssp_path(base_entry, uri);
    if (!path)
        return NULL;
    char *name = chop_alloc(strlen(path) + 2, 1), *end = name, *rest = NULL;
    bool inside = *path != '/';
    for (char *part = strtok_r(path, "/\\", &rest); part && inside; part = strtok_r(NULL, "/\\", &rest))
        if (strcmp(part, "..") == 0) {
            inside = end > name;
            char *slash = memrchr(name, '/', (size_t)(end - name));
            end = slash ? slash : name;
        } else if (strcmp(part, ".") != 0) {
            end = stpcpy(stpcpy(end, end > name ? "/" : ""), part);
        }
    *end = '\0';
    free(path);
    if (inside)
        return name;
    free(name);
    return NULL;
}
