/* Goes before every file of the Linux wrapper. It asks for the first versions of the functions that glibc has
 * since renewed, so that a wrapped FMU also loads on systems older than the one that built chopwrap. */
#ifndef CHOP_WRAPPER_OLD_GLIBC_H
#define CHOP_WRAPPER_OLD_GLIBC_H

#include <features.h>

#if defined(__GLIBC__) && defined(__x86_64__)
#define CHOP_FIRST_VERSION(name) __asm__(".symver " #name "," #name "@GLIBC_2.2.5")
CHOP_FIRST_VERSION(dladdr);
CHOP_FIRST_VERSION(dlclose);
CHOP_FIRST_VERSION(dlerror);
CHOP_FIRST_VERSION(dlopen);
CHOP_FIRST_VERSION(dlsym);
CHOP_FIRST_VERSION(exp);
CHOP_FIRST_VERSION(fmod);
CHOP_FIRST_VERSION(hypot);
CHOP_FIRST_VERSION(log);
CHOP_FIRST_VERSION(pow);
#endif

#endif
