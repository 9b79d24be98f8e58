#!/bin/bash
# build.sh PROGRAMS ARCH VERSION: packages the programs in that folder as artifacts/oledd_VERSION_ARCH.deb.
set -euo pipefail

programs=$1 arch=$2 version=$3
here=$(dirname "$(realpath "$0")")
top=$(realpath "$here/../..")

umask 022
root=$(mktemp --directory)
trap 'rm -rf "$root"' EXIT
chmod 755 "$root"

# Debian 12 keeps these under /lib, which later releases link to /usr/lib.
DESTDIR=$root UNITDIR=/lib/systemd/system UDEVDIR=/lib/udev/rules.d "$here/../install.sh" "$programs"

doc=$root/usr/share/doc/oledd
cat "$top/LICENSE" "$top/NOTICES.md" "$top/daemon/lib/Oledd.Graphics/Fonts/Embedded/NOTICE" >"$doc/copyright"
cat >"$doc/changelog" <<EOF
oledd ($version) unstable; urgency=medium

  * Version $version.

 -- $(sed -n 's/^Maintainer: //p' "$here/control")  $(date --rfc-email --date="@${SOURCE_DATE_EPOCH:-$EPOCHSECONDS}")
EOF
gzip -9 --no-name "$doc/changelog" "$root"/usr/share/man/man*/*
install -D -m 644 "$here/lintian-overrides" "$root/usr/share/lintian/overrides/oledd"

size=$(du --summarize --apparent-size --block-size=1K "$root" | cut -f1)
mkdir "$root/DEBIAN"
for script in preinst postinst prerm postrm; do
    # These run when the package's files are absent, so what they source is copied into them.
    sed -e "\|^\. \./page-files.sh$|{r $here/../page-files.sh" -e 'd}' "$here/$script" >"$root/DEBIAN/$script"
    chmod 755 "$root/DEBIAN/$script"
done
sed -e "s/@VERSION@/$version/" -e "s/@ARCH@/$arch/" -e "s/@SIZE@/$size/" "$here/control" >"$root/DEBIAN/control"
(
    cd "$root"
    find etc -type f -printf '/%p\n' | sort >DEBIAN/conffiles
    find lib usr -type f -print0 | sort --zero-terminated | xargs --null md5sum >DEBIAN/md5sums
)

dpkg-deb --root-owner-group -Zxz --build "$root" "$top/artifacts/oledd_${version}_$arch.deb"
