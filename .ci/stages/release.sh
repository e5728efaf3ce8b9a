# shellcheck shell=bash
install_packages git xz-utils
.ci/check-release
