#!/bin/bash
# require.sh PACKAGE...: installs those of these Debian packages that are missing, or else names them.
set -euo pipefail

if ! command -v dotnet >/dev/null; then
    echo "oledd needs the .NET 10 SDK, with dotnet on the PATH (the package is dotnet-sdk-10.0)." >&2
    exit 1
fi

if ! command -v dpkg-query >/dev/null; then
    (($# == 0)) || echo "This is not Debian. If a tool is missing, install your equivalent of: $*" >&2
    exit 0
fi

missing=()
for package; do
    if [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
        missing+=("$package")
    fi
done
((${#missing[@]} > 0)) || exit 0

as_root=()
if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
        echo "As root, run: apt-get install ${missing[*]}" >&2
        exit 1
    fi
    as_root=(sudo)
fi

echo "Installing ${missing[*]}" >&2
"${as_root[@]}" apt-get --quiet=2 update
# By default apt would also upgrade installed packages that are built from the same source.
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get --quiet=2 install --no-install-recommends \
    --option APT::Get::Upgrade-By-Source-Package=false "${missing[@]}"

# Debian enables a service for each of these, but the tests start their own. A machine may have no systemd.
for package in "${missing[@]}"; do
    case $package in
    mosquitto) "${as_root[@]}" systemctl disable --now mosquitto.service || true ;;
    mpdris2) "${as_root[@]}" systemctl --global disable mpDris2.service || true ;;
    esac
done
