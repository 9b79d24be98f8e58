#!/bin/sh
# install.sh PROGRAMS: installs the programs in that folder, and all that goes with them, under $DESTDIR.
set -eu

programs=$1
here=$(dirname "$0")
root=${DESTDIR:-}

# put MODE FILE TARGET
put() {
    install -D -m "$1" "$2" "$root$3"
}

# What the administrator may have edited is never overwritten.
put_once() {
    [ -e "$root$3" ] || put "$@"
}

# shellcheck source=systemd/page-files.sh
. "$here/page-files.sh"

layers=$root/etc/oledd/layers.d
[ -d "$layers" ] || install -d -m 755 "$layers"

# Only version 0.1.0 had no folder of stock pages.
if [ -e "$root/usr/bin/oledd" ] && [ ! -d "$root/usr/share/oledd/pages" ]; then
    set_aside_untouched_pages "$layers"
    mask_unwanted_pages "$layers"
fi
for page in "$here"/../daemon/Oledd.Daemon/Pages/*.json; do
    put 644 "$page" "/usr/share/oledd/pages/${page##*/}"
done
discard_untouched_pages "$layers"
for page in "$here"/../clients/examples/pages/*.json; do
    put 644 "$page" "/usr/share/oledd/examples/${page##*/}"
done

for program in oledd oledctl oledd-feed; do
    put 755 "$programs/$program" "/usr/bin/$program"
    put 644 "$here/completions/bash/$program" "/usr/share/bash-completion/completions/$program"
    put 644 "$here/completions/zsh/_$program" "/usr/share/zsh/vendor-completions/_$program"
done

for file in "$here/oledd.conf" "$here/sensors.conf"; do
    put_once 644 "$file" "/etc/oledd/${file##*/}"
done
# This one may come to hold MPD's password.
put_once 600 "$here/music.env" /etc/oledd/music.env

for unit in "$here"/oledd*.service "$here/oledd.socket"; do
    put 644 "$unit" "${UNITDIR:-/usr/lib/systemd/system}/${unit##*/}"
done
put 644 "$here/user/oledd-feed-music.service" /usr/lib/systemd/user/oledd-feed-music.service
put 644 "$here/60-oledd.rules" "${UDEVDIR:-/usr/lib/udev/rules.d}/60-oledd.rules"
put 644 "$here/oledd.sysusers" /usr/lib/sysusers.d/oledd.conf
put 644 "$here/org.oledd.Display1.conf" /usr/share/dbus-1/system.d/org.oledd.Display1.conf
put 644 "$here/org.oledd.Display1.service" /usr/share/dbus-1/system-services/org.oledd.Display1.service
put 644 "$here/../protocol/org.oledd.Display1.xml" /usr/share/dbus-1/interfaces/org.oledd.Display1.xml
put 644 "$here/../protocol/layer.schema.json" /usr/share/oledd/layer.schema.json

for page in "$here"/man/*; do
    put 644 "$page" "/usr/share/man/man${page##*.}/${page##*/}"
done
for page in "$here"/../docs/*.md; do
    put 644 "$page" "/usr/share/doc/oledd/${page##*/}"
done
(cd "$here/../docs" && find images -type f) | while read -r image; do
    put 644 "$here/../docs/$image" "/usr/share/doc/oledd/$image"
done
