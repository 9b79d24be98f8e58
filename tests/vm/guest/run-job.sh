#!/bin/bash
# Runs the job inside the guest and leaves its output and status where run.sh reads them.
set -euo pipefail

# Device nodes get their owners and modes from udev.
udevadm settle

# Through a pipe, because a job that writes to /dev/stderr would truncate a file.
exec 3> >(cat >>/results/output)
copier=$!

status=0
bash job.sh >&3 2>&1 3>&- || status=$?
exec 3>&-

# Let the pipe drain, but not for ever: a process the job left behind may hold it open.
timeout 3 tail --follow --sleep-interval=0.1 --pid="$copier" /dev/null || true
echo "$status" >/results/status
