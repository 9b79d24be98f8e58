#!/bin/bash
# smoke-test.sh PROGRAMS: starts the published daemon, uses it with the published clients, and stops it.
set -euo pipefail

programs=$1
folder=$(mktemp --directory)
export OLEDD_SOCKET=$folder/oledd.sock

# All read strangers' data, so their addresses must be random. ELF type 3 is position-independent.
for program in oledd oledctl oledd-feed; do
    if (($(od --address-radix=n --format=u2 --skip-bytes=16 --read-bytes=2 "$programs/$program") != 3)); then
        echo "$program is not position-independent." >&2
        exit 1
    fi
done

"$programs/oledd" --config /dev/null --set "daemon.socket=$OLEDD_SOCKET" --set daemon.dbus=none \
    --set "daemon.state-dir=$folder" --set "daemon.layers-dir=$(dirname "$0")/../daemon/Oledd.Daemon/Pages" &
daemon=$!
MPD_HOST=$folder/no-mpd DBUS_SYSTEM_BUS_ADDRESS=unix:path=$folder/no-bus \
    "$programs/oledd-feed" music --from mpd --from system &
feed=$!
trap 'kill "$feed" "$daemon" 2>/dev/null || true; rm -rf "$folder"' EXIT

for _ in {1..100}; do
    "$programs/oledctl" get music.state >/dev/null 2>&1 && break
    sleep 0.1
done

if [[ $("$programs/oledctl" get music.state) != stop ]]; then
    echo "The feed did not publish." >&2
    exit 1
fi

"$programs/oledctl" text Hello
"$programs/oledctl" screenshot "$folder/hello.png"
"$programs/oledctl" text Goodbye
"$programs/oledctl" screenshot "$folder/goodbye.png"
if cmp --quiet "$folder/hello.png" "$folder/goodbye.png"; then
    echo "The picture did not change." >&2
    exit 1
fi

kill "$feed" "$daemon"
wait "$feed"
wait "$daemon"
echo "The published programs start, draw, feed and stop."
