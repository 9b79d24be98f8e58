#!/bin/bash
# Runs the daemon on a virtual panel, and shows the panel in this terminal until Ctrl-C.
# Arguments go to the daemon, as in: tools/run.sh --set panel.model=tso12832-00
set -euo pipefail
cd "$(dirname "$0")/.."

# Where clients look for a daemon that this user started.
socket=${OLEDD_SOCKET:-${XDG_RUNTIME_DIR:-$HOME/.cache}/oledd/oledd.sock}
log=artifacts/run.log

# Each run starts with the stock pages, not with what the last one was showing.
rm -f "$socket.layers"
artifacts/oledd --config /dev/null --set "daemon.socket=$socket" --set daemon.dbus=none \
    --set daemon.state-dir=artifacts/state --set daemon.layers-dir=daemon/Oledd.Daemon/Pages "$@" 2>"$log" &
daemon=$!
trap 'kill "$daemon" 2>/dev/null && wait "$daemon"' EXIT

until grep --quiet "Listening on" "$log"; do
    if ! kill -0 "$daemon" 2>/dev/null; then
        cat "$log" >&2
        exit 1
    fi
    sleep 0.1
done

artifacts/oledctl --socket "$socket" watch
