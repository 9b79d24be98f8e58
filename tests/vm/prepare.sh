#!/bin/bash
# prepare.sh PACKAGE FOLDER: fills FOLDER for run.sh, with the job, the arm64 PACKAGE to test, and each release's.
set -euo pipefail

if (($# != 2)); then
    echo "usage: prepare.sh PACKAGE FOLDER" >&2
    exit 2
fi
package=$1 folder=$2
top=$(realpath "$(dirname "$(realpath "$0")")/../..")
built=$top/artifacts/released

# build_release VERSION COMMIT: builds the package from the git history, with the scripts of that time.
build_release() {
    local version=$1 commit=$2 source=$built/source
    "$top/tools/require.sh" git
    rm -rf "$source"
    mkdir -p "$source"
    git -C "$top" archive "$commit" | tar --extract --directory "$source"
    make --directory "$source" publish RID=linux-arm64
    "$source/systemd/debian/build.sh" "$source/artifacts/linux-arm64" arm64 "$version"
    mv "$source/artifacts/oledd_${version}_arm64.deb" "$built"
    rm -rf "$source"
}

rm -rf "$folder/released"
mkdir -p "$folder/released"
cp "$top/tests/vm/job.sh" "$folder/job.sh"
aarch64-linux-gnu-gcc -static -o "$folder/transfers" "$top/tests/vm/transfers.c"
cp "$package" "$folder/oledd.deb"

for release in "$top"/tests/Oledd.Daemon.Tests/Released/*/; do
    version=$(basename "$release")
    released=$built/oledd_${version}_arm64.deb
    if [[ ! -f $released ]]; then
        build_release "$version" "$(<"$release/commit")"
    fi
    cp "$released" "$folder/released/$version.deb"
done
