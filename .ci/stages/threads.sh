# shellcheck shell=bash
strict_build thread -Db_sanitize=thread -Dbuildtype=debugoptimized
# Criterion cannot start under ThreadSanitizer, so none of this suite uses it.
meson test -C build-thread --print-errorlogs --timeout-multiplier 10 --suite threads
