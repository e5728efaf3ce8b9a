# shellcheck shell=bash
# The core for targets that are not ours: a bare-metal ARM, and Windows DLLs by MinGW and by MSVC's rules.
install_packages gcc-arm-none-eabi libnewlib-arm-none-eabi gcc-mingw-w64-x86-64 clang lld
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
public=$(sed -n 's/^CHOP_API .*[ *]\(chop_[a-z_]*\)(.*/\1/p' lib/include/choptrey/core.h | sort)

cross_build() {
    quietly meson setup "$scratch/$1" --cross-file "lib/core/cross/$1.ini" -Dcore_only=true -Dwerror=true
    quietly meson install -C "$scratch/$1" --destdir installed
}

exports_are_public() {
    diff <(echo "$public") <(x86_64-w64-mingw32-objdump -p "$1" | sed -n 's/^\t\[ *[0-9]*\] \([a-z_]*\)$/\1/p' | sort)
}

cross_build cortex-m4
installed=$scratch/cortex-m4/installed/usr/local
arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb --specs=nosys.specs -I"$installed/include" tests/core/print_bits.c \
    "$installed/lib/libchoptrey-core.a" -lm -o "$scratch/firmware.elf" 2>"$scratch/log" || { cat "$scratch/log"; exit 1; }
echo "a program for a Cortex-M4 links"

cross_build mingw64
exports_are_public "$scratch"/mingw64/installed/usr/local/bin/libchoptrey-core*.dll
echo "MinGW's DLL exports the public functions"

# Unlike MinGW's, MSVC's linker exports only what is marked. Clang follows it here, with stand-ins for its C library.
printf '%s\n' '#define INFINITY __builtin_inf()' '#define NAN __builtin_nan("")' '#define isfinite __builtin_isfinite' \
    '#define isnan __builtin_isnan' 'double fabs(double), sqrt(double), pow(double, double), fmin(double, double),' \
    'fmax(double, double);' >"$scratch/math.h"
printf '%s\n' '#include <stddef.h>' 'void *memcpy(void *, const void *, size_t), *memset(void *, int, size_t);' \
    >"$scratch/string.h"
clang --target=x86_64-pc-windows-msvc -I"$scratch" -DCHOP_BUILD_DLL -Werror -c "$installed/share/choptrey/choptrey-core.c" \
    -o "$scratch/core.obj"
quietly lld-link /dll /noentry /nodefaultlib /force:unresolved "/out:$scratch/core.dll" "$scratch/core.obj"
exports_are_public "$scratch/core.dll"
echo "a DLL by MSVC's rules exports the public functions"
