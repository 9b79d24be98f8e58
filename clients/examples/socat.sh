#!/bin/sh
# Shows a line of text with nothing but socat. The reply comes once it is on the glass.
set -eu

params='{"name":"socat","items":[{"type":"text","text":"Hello from socat"}],"wait":true}'

socat -t 5 - "UNIX-CONNECT:${OLEDD_SOCKET:-/run/oledd/oledd.sock}" <<JSON
{"jsonrpc":"2.0","id":1,"method":"layer.set","params":$params}
JSON
