# shellcheck shell=sh
# Shared by tools/run, tools/test and .ci/run, which set $root. All output goes to standard error.

# shellcheck disable=SC2034 # for those scripts
build="${root:?}/build"
# shellcheck disable=SC2034 # likewise
all_features="-Dtests=enabled -Dcosim=enabled -Dcvode=enabled -Ddesign=enabled -Dfmi=enabled"

# Installs those of the Debian packages that are missing.
install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian. If the build fails, install the counterparts of: $*" >&2
        return
    fi
    missing=
    for package; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    as_root=
    if [ "$(id -u)" != 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "Install these as root, then run this again: apt-get install$missing" >&2
            exit 1
        fi
        as_root=sudo
    fi
    echo "Installing:$missing" >&2
    $as_root apt-get update -qq </dev/null >&2
    # shellcheck disable=SC2086 # a list of words
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing </dev/null >&2
}

# What chopreplay needs, then any more that are named.
install_build_packages() {
    install_packages gcc g++ libc6-dev meson ninja-build pkgconf libsndfile1-dev libmatio-dev zlib1g-dev \
        libzstd-dev libjs-dygraphs gnuplot-nox fonts-dejavu-core "$@"
}

# Passes its arguments to pip install, in the virtual environment build-venv.
install_python_packages() {
    install_packages python3-venv
    [ -x "$root/build-venv/bin/pip" ] || quietly /usr/bin/python3 -m venv "$root/build-venv"
    quietly "$root/build-venv/bin/pip" install "$@"
}

# Runs a command, and shows its output only if it fails.
quietly() {
    if ! output=$("$@" </dev/null 2>&1); then
        printf '%s\n' "$output" >&2
        exit 1
    fi
}
