#include "location.h"
#include "host.h"
#include "settings.h"
#include "wrapper/layout.h"
#include <stdlib.h>
#include <string.h>

static const bool on_windows = CHOP_HOST_SEPARATOR == '\\';

char *chop_joined(const char *first, const char *second) {
    size_t size = first && second ? strlen(first) + strlen(second) + 1 : 0;
    char *text = size ? malloc(size) : NULL;
    if (text)
        snprintf(text, size, "%s%s", first, second);
    return text;
}

static bool is_separator(char letter) {
    return letter == '/' || letter == CHOP_HOST_SEPARATOR;
}

static bool ends_in_separator(const char *path) {
    return *path && is_separator(path[strlen(path) - 1]);
}

/* `tail` starts with a slash. */
static char *below(const char *folder, const char *tail) {
    return folder ? chop_joined(folder, tail + ends_in_separator(folder)) : NULL;
}

static char *read_text(const char *path) {
    FILE *file = path ? chop_host_open(path) : NULL;
    if (!file)
        return NULL;
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    char *text = size >= 0 && fseek(file, 0, SEEK_SET) == 0 ? malloc((size_t)size + 1) : NULL;
    if (text)
        text[fread(text, 1, (size_t)size, file)] = '\0';
    fclose(file);
    return text;
}

/* Takes the folder's path over. */
static bool try_folder(chop_location *location, char *folder) {
    char *path = below(folder, "/" CHOP_WRAPPED_SETTINGS);
    location->settings = read_text(path);
    if (location->settings)
        location->original = below(folder, "/" CHOP_WRAPPED_ORIGINAL);
    free(path);
    free(folder);
    return location->settings != NULL;
}

/* Masters write file:/a, file:///a, file:////a, file://localhost/a, file://C:/a, or a plain path. */
static char *path_of_uri(const char *uri, bool decode) {
    if (strncmp(uri, "file:", 5) == 0) {
        uri += strncmp(uri, "file://localhost/", 17) == 0 ? 16 : 5;
        size_t slashes = strspn(uri, "/");
        bool has_drive = on_windows && uri[slashes] && uri[slashes + 1] == ':';
        bool has_server = on_windows && slashes != 1 && slashes != 3;
        size_t kept = has_drive ? 0 : has_server ? 2 : 1;
        uri += slashes > kept ? slashes - kept : 0;
    }
    char *path = chop_joined(uri, "");
    if (path && decode)
        chop_percent_decode(path);
    return path;
}

static char *uri_of_path(const char *path) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~:";
    char *uri = path ? malloc(3 * strlen(path) + sizeof "file:///") : NULL;
    if (!uri)
        return NULL;
    char *end = uri + sprintf(uri, !is_separator(path[0])  ? "file:///"
                                   : is_separator(path[1]) ? "file:"
                                                           : "file://");
    for (; *path; path++)
        if (is_separator(*path) || strchr(plain, *path))
            end += sprintf(end, "%c", is_separator(*path) ? '/' : *path);
        else
            end += sprintf(end, "%%%02X", (unsigned char)*path);
    return uri;
}

/* The binary is FMU/binaries/PLATFORM/NAME. */
static char *resources_beside_binary(void) {
    char *path = chop_host_own_path();
    size_t length = path ? strlen(path) : 0;
    for (int separators = 0; length > 0 && separators < 3;)
        separators += is_separator(path[--length]);
    if (path)
        path[length] = '\0';
    char *folder = chop_joined(path, "/resources");
    free(path);
    return folder;
}

static char *original_resources(const char *ours, bool is_uri) {
    char *theirs = below(ours, "/" CHOP_WRAPPED_ORIGINAL "resources/");
    if (theirs && is_uri && !ends_in_separator(ours))
        theirs[strlen(theirs) - 1] = '\0';
    for (char *at = theirs; at && *at && !is_uri; at++)
        if (*at == '/')
            *at = CHOP_HOST_SEPARATOR;
    return theirs;
}

bool chop_location_find(chop_location *location, const char *given, bool is_uri) {
    *location = (chop_location){0};
    /* Some masters do not escape their URIs, so a percent sign may be part of a folder's name. */
    if (given && *given &&
        ((is_uri && try_folder(location, path_of_uri(given, true))) ||
         try_folder(location, is_uri ? path_of_uri(given, false) : chop_joined(given, "")))) {
        location->resources = original_resources(given, is_uri);
    } else {
        char *folder = resources_beside_binary();
        char *ours = is_uri ? uri_of_path(folder) : chop_joined(folder, "");
        if (try_folder(location, folder))
            location->resources = original_resources(ours, is_uri);
        free(ours);
    }
    if (location->original && location->resources)
        return true;
    free(location->settings);
    free(location->original);
    free(location->resources);
    *location = (chop_location){0};
    return false;
}
