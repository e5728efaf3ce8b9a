# shellcheck shell=bash
# Installs the C libraries and the Python package as users do, and tries them outside the checkout.
install_packages git python3-venv
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export SOURCE_ROOT=$PWD PYTHONDONTWRITEBYTECODE=1 CHOPREPLAY=$work/.local/bin/chopreplay

# Runs the Nth block of shell lines in examples/README.md, as it is printed there.
follow_readme() {
    awk -v wanted="$1" '/^```/ { inside = /^```sh/ && ++count == wanted; next } inside' examples/README.md >"$work/steps.sh"
    (cd "$work/source" && quietly sh -e -c "{ . '$work/steps.sh'; } >'$work/printed-$1'")
}

# The readers of other formats are large, so their environment is kept from run to run.
venv=$PWD/build-venv-package
[ -x "$venv/bin/pip" ] || quietly /usr/bin/python3 -m venv "$venv"
quietly "$venv/bin/pip" install build==1.6.1 pytest==9.2.0 pandas==3.1.2 polars==2.2.0 pyarrow==26.0.1 \
    asammdf==8.8.35 npTDMS==1.14.0

# This makes the sdist from the last commit, and the wheel from the sdist.
quietly "$venv/bin/python" -m build --outdir "$work/dist" "$PWD"
quietly "$venv/bin/pip" install --force-reinstall --no-deps "$work"/dist/*.whl
mkdir "$work/source"
tar -xzf "$work"/dist/*.tar.gz -C "$work/source" --strip-components=1

export CCACHE_DIR=${CCACHE_DIR:-$HOME/.cache/ccache}
HOME=$work follow_readme 1
# pip builds from the unpacked sdist as on a machine that has only compilers.
PKG_CONFIG=false CMAKE=false follow_readme 2

cd "$work" || exit
INSTALLED_ROOT=$work "$venv/bin/pytest" -q --tb=short -p no:cacheprovider "$SOURCE_ROOT/tests/python"
