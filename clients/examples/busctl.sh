#!/bin/sh
# Shows a line of text over D-Bus, then moves its layer down. Arguments go to busctl, such as --user.
set -eu

display="org.oledd.Display1"
busctl "$@" call "$display" /org/oledd/Display1 "$display" ShowText ss busctl "Hello from busctl"
busctl "$@" call "$display" /org/oledd/Display1 "$display" SetLayer 'sa{sv}' busctl 2 y i 16 height i 16
