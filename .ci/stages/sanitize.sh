# shellcheck shell=bash
strict_build address -Db_sanitize=address,undefined -Dbuildtype=debugoptimized
meson test -C build-address --print-errorlogs --timeout-multiplier 5
