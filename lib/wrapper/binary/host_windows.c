#include "host.h"
#ifdef _WIN32
#include <stdlib.h>
#include <windows.h>

enum { LONGEST_PATH = 32768 };

/* An absolute path with backslashes, as LoadLibraryEx wants it. A long one gets the prefix that lifts
 * MAX_PATH, since the original lies deeper than the master put it. */
static wchar_t *native_path(const char *path) {
    enum { PREFIX = 8 };
    wchar_t *full = calloc(PREFIX + 2 * LONGEST_PATH, sizeof *full);
    if (!full)
        return NULL;
    wchar_t *plain = full + PREFIX, *given = plain + LONGEST_PATH;
    DWORD length = MultiByteToWideChar(CP_UTF8, 0, path, -1, given, LONGEST_PATH)
                       ? GetFullPathNameW(given, LONGEST_PATH, plain, NULL)
                       : 0;
    if (length == 0 || length >= LONGEST_PATH) {
        free(full);
        return NULL;
    }
    if (length >= MAX_PATH && plain[2] != L'?') {
        int shared = plain[0] == L'\\';
        wcscpy(full, shared ? L"\\\\?\\UNC" : L"\\\\?\\");
        plain += shared;
    }
    memmove(full + wcslen(full), plain, (wcslen(plain) + 1) * sizeof *full);
    return full;
}

FILE *chop_host_open(const char *path) {
    wchar_t *native = native_path(path);
    FILE *file = native ? _wfopen(native, L"rb") : NULL;
    free(native);
    return file;
}

char *chop_host_own_path(void) {
    static const wchar_t anchor = 0;
    const DWORD flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    HMODULE module = NULL;
    wchar_t *native = calloc(LONGEST_PATH, sizeof *native);
    char *path = malloc(3 * LONGEST_PATH);
    if (!native || !path || !GetModuleHandleExW(flags, &anchor, &module) ||
        !GetModuleFileNameW(module, native, LONGEST_PATH - 1) ||
        !WideCharToMultiByte(CP_UTF8, 0, native, -1, path, 3 * LONGEST_PATH, NULL, NULL)) {
        free(path);
        path = NULL;
    }
    free(native);
    return path;
}

void *chop_host_load(const char *path, char *cause, size_t size) {
    wchar_t *native = native_path(path);
    /* Both look for the DLLs that the original needs in its own folder. The first also looks on PATH, and the
     * second in folders that the master added with AddDllDirectory. */
    HMODULE library = native ? LoadLibraryExW(native, NULL, LOAD_WITH_ALTERED_SEARCH_PATH) : NULL;
    DWORD error = GetLastError();
    if (native && !library)
        library =
            LoadLibraryExW(native, NULL, LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR | LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    if (!library)
        snprintf(cause, size, "%s: Windows error %lu%s", path, error,
                 error == ERROR_MOD_NOT_FOUND ? " (it or a DLL that it needs is missing)" : "");
    free(native);
    return library;
}

chop_host_function *chop_host_find(void *library, const char *name) {
    return (chop_host_function *)GetProcAddress(library, name);
}

void chop_host_unload(void *library) {
    FreeLibrary(library);
}
#endif
