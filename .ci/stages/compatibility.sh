# shellcheck shell=bash
# Builds each commit in .ci/releases, and checks that what was written against it still works.
install_packages git abigail-tools
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# With debug information, from which abidiff reads the types.
install_into() {
    quietly meson setup "$2.build" "$1" --prefix "$2" --libdir lib -Dtests=disabled -Dcosim=enabled -Dbuildtype=debug
    quietly meson install -C "$2.build"
}

install_into . "$scratch/now"
while read -r commit; do
    mkdir "$scratch/$commit.source"
    git archive "$commit" | tar -x -C "$scratch/$commit.source"
    install_into "$scratch/$commit.source" "$scratch/$commit"
    python3 .ci/compatibility.py "$scratch/$commit" "$scratch/now"
done <.ci/releases
