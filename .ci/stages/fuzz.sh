# shellcheck shell=bash
install_packages clang libclang-rt-14-dev
tests/fuzz/run 10
