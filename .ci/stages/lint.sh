# shellcheck shell=bash
install_packages git clang-format clang-tidy shellcheck
install_python_packages ruff==0.17.8 mypy==2.5.0 numpy==2.4.6
strict_build strict
git ls-files -z '*.c' '*.h' '*.cpp' ':!third_party' | xargs -0 clang-format --dry-run -Werror
git ls-files -z '*.c' '*.cpp' | xargs -0 -n 4 -P "$(nproc)" clang-tidy --quiet -p build-strict 2>&1 |
    sed '/warnings\? generated/d'
twice=$(git grep -hoE '^(typedef )?(struct|union) \w+ \{' lib tools bench | sed 's/^typedef //' | sort | uniq -d)
[ -z "$twice" ] || { printf 'Defined more than once:\n%s\n' "$twice"; exit 1; }
git grep -lzE '^#!/bin/(ba)?sh|^#!/usr/bin/env bash|^# shellcheck shell' -- ':!*.md' | xargs -0 shellcheck -x

build-venv/bin/ruff check .
build-venv/bin/ruff format --check .
git ls-files -z '*.py' ':!tests' | xargs -0 build-venv/bin/mypy --strict --ignore-missing-imports
