#!/bin/bash
# smoke-test.sh PROGRAMS: starts the published daemon, draws on it with the published client, and stops it.
set -euo pipefail

programs=$1
folder=$(mktemp --directory)
export OLEDD_SOCKET=$folder/oledd.sock

# Both read strangers' data, so their addresses must be random. ELF type 3 is position-independent.
for program in oledd oledctl; do
    if (($(od --address-radix=n --format=u2 --skip-bytes=16 --read-bytes=2 "$programs/$program") != 3)); then
        echo "$program is not position-independent." >&2
        exit 1
    fi
done

"$programs/oledd" --config /dev/null --set "daemon.socket=$OLEDD_SOCKET" --set daemon.dbus=none \
    --set "daemon.state-dir=$folder" --set "daemon.layers-dir=$(dirname "$0")/../pages" &
daemon=$!
trap 'kill "$daemon" 2>/dev/null || true; rm -rf "$folder"' EXIT

for _ in {1..100}; do
    "$programs/oledctl" status >/dev/null 2>&1 && break
    sleep 0.1
done

"$programs/oledctl" text Hello
"$programs/oledctl" screenshot "$folder/hello.png"
"$programs/oledctl" text Goodbye
"$programs/oledctl" screenshot "$folder/goodbye.png"
if cmp --quiet "$folder/hello.png" "$folder/goodbye.png"; then
    echo "The picture did not change." >&2
    exit 1
fi

kill "$daemon"
wait "$daemon"
echo "The published programs start, draw and stop."
