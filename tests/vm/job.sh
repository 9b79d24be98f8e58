#!/bin/bash
# Installs oledd.deb from this folder and checks the service end to end, and then an upgrade from each release.
# It runs as root in a throw-away guest whose kernel has simulated devices: /dev/i2c-7, /dev/spidev7.0 and a GPIO chip,
# all logged to /proc/oledsim.
set -euo pipefail

failures=0

# check WHAT COMMAND...
check() {
    local what=$1
    shift
    if "$@" >/tmp/output 2>&1; then
        echo "ok: $what"
    else
        echo "FAIL: $what"
        sed 's/^/    /' /tmp/output | tail -n 20
        failures=$((failures + 1))
    fi
}

eventually() {
    for _ in {1..100}; do
        "$@" && return
        sleep 0.3
    done
    return 1
}

# says PATTERN COMMAND...: the command succeeds and prints the pattern.
says() {
    local output
    output=$("${@:2}" 2>&1) && echo "$output" && grep --quiet --extended-regexp "$1" <<<"$output"
}

# refuses PATTERN COMMAND...: the command fails and prints the pattern.
refuses() {
    local output
    ! output=$("${@:2}" 2>&1) && echo "$output" && grep --quiet --ignore-case --extended-regexp "$1" <<<"$output"
}

as() { runuser --user "$1" -- "${@:2}"; }
on_bus() { as "$1" busctl call org.oledd.Display1 /org/oledd/Display1 org.oledd.Display1 "${@:2}"; }
state_is() { says "\"state\": ?\"$2\"" oledctl --panel "$1" status --json; }
both_on() { state_is main on && state_is side on; }
main_pid() { systemctl show --property MainPID --value oledd; }
is_back_after() { [[ $(main_pid) != "$1" ]] && systemctl is-active oledd; }
journal() { journalctl --unit oledd --output cat --no-pager "$@"; }

# Reading the kernel's log drains it, so keep all that was read since it was last cleared.
traffic() { cat /proc/oledsim >>/tmp/traffic && cat /tmp/traffic; }
clear_traffic() { cat /proc/oledsim >/dev/null && : >/tmp/traffic; }
i2c_switches() { traffic | sed -nE 's/^i2c-w 3c 00(e3)*(a[ef]).*/\2/p'; }
i2c_ends_dark() { [[ $(i2c_switches | tail -n 1) == ae ]]; }
spi_ends_unpowered() { [[ $(traffic | grep '^gpio 16 ' | tail -n 1) == "gpio 16 00" ]]; }

# The template and the plain text must give the same picture.
value_is() {
    oledctl text --layer probe --template "$1" && oledctl screenshot /tmp/live.png &&
        oledctl text --layer probe "$2" && oledctl screenshot /tmp/plain.png && cmp /tmp/live.png /tmp/plain.png
}
value_is_known() { ! value_is "$1" "-"; }

picture_is() { oledctl screenshot /tmp/now.png && cmp "$1" /tmp/now.png; }
picture_is_not() { oledctl screenshot /tmp/now.png && ! cmp "$1" /tmp/now.png; }
layers=/etc/oledd/layers.d

# pages_are NAME...: exactly these of the stock pages have a layer, each from one file.
pages_are() {
    diff <(printf '%s\n' "$@") \
        <(oledctl layers | grep --only-matching --extended-regexp '^[0-9]{2}-[a-z]+ ' | tr -d ' ' | sort)
}
starts() { journal | grep --count '^Starting '; }
seconds_lit() { oledctl wear --json | sed -nE 's/.*"hours_on": ?([^,]+).*/\1/p' | awk '{ print int($1 * 3600) }'; }

# wear_goes_on_from SECONDS: the panel has been lit at least so long, and for longer than this daemon has run.
wear_goes_on_from() {
    local lit running
    lit=$(seconds_lit)
    running=$(ps --no-headers --format etimes --pid "$(main_pid)")
    echo "lit for $lit s, before for $1 s; running for $running s"
    ((lit >= $1 && lit > running))
}

# stored TEST...: the stored files that pass these tests of find's.
stored() { find /var/lib/oledd /run/oledd -type f "$@"; }
none_stored() { ! stored "$@" | grep .; }

# Runs the daemon by hand, as sudo would, until it has stored wear and a layer.
run_as_root() {
    systemctl stop oledd.socket oledd.service
    rm /run/oledd/oledd.sock.lock
    oledd &
    local daemon=$!
    oledctl --retry text --layer "$1" --wait "drawn under sudo"
    kill "$daemon"
    wait "$daemon"
}

# Makes dpkg undo a removal, at the moment when the service has been stopped.
fail_to_remove() {
    local prerm=/var/lib/dpkg/info/oledd.prerm
    echo 'exit 1' >>"$prerm"
    refuses 'pre-removal script' dpkg --remove oledd
    local status=$?
    sed -i '$d' "$prerm"
    return "$status"
}

# Makes dpkg undo an upgrade.
fail_to_upgrade() {
    mkdir -p /tmp/broken/DEBIAN
    dpkg-deb --field oledd.deb | sed 's/^Version: .*/Version: 99/' >/tmp/broken/DEBIAN/control
    printf '#!/bin/sh\nexit 1\n' >/tmp/broken/DEBIAN/preinst
    chmod 755 /tmp/broken/DEBIAN/preinst
    dpkg-deb --build /tmp/broken && refuses 'pre-installation script' dpkg --install /tmp/broken.deb
}

install_afresh() { dpkg --purge oledd && dpkg --install "$1"; }

exposure_is_low() {
    systemd-analyze security "$1" --no-pager | tail -n 1 | tee /tmp/exposure
    systemd-analyze security "$1" --threshold=20 --no-pager >/dev/null
}

feeds=(oledd-feed-music oledd-feed-sensors)
has_feeds() { dpkg --compare-versions "$1" ge 0.2.0; }
published() { says "^$2$" oledctl get "$1"; }
# The sensor gives 28067 lux, which the feed rounds to two digits.
feeds_publish() { published music.state '(play|pause|stop)' && published sensor.light 28000; }
feed_pids() { pgrep --exact oledd-feed; }
feeds_are_new_since() { [[ $(feed_pids | grep --count --invert-match --line-regexp "$1") == "${#feeds[@]}" ]]; }
music_log() { journalctl --unit oledd-feed-music --output cat --no-pager; }
running_music_log() {
    journalctl --output cat --no-pager \
        "_SYSTEMD_INVOCATION_ID=$(systemctl show --property InvocationID --value oledd-feed-music)"
}
add_sensor() {
    printf '[sensor window]\nmodel = bh1750\naddress = 0x23\ndevice = /dev/i2c-7\n' >>/etc/oledd/sensors.conf
}
pages_lack() { says . oledctl page && ! says "$1" oledctl page; }
for_listener() { systemctl --user --machine listener@ "$@"; }

# Ten minutes of silence, as 8-bit mono at 8 kHz.
silent_wave() {
    printf 'RIFF\x24\x3e\x49\0WAVEfmt \x10\0\0\0\1\0\1\0\x40\x1f\0\0\x40\x1f\0\0\1\0\x08\0data\0\x3e\x49\0'
    head --bytes 4800000 /dev/zero
}

echo "== Install"
check "the package installs" dpkg --install oledd.deb
check "the service is running and enabled" eval 'systemctl is-active oledd && systemctl is-enabled oledd oledd.socket'
check "it runs as its own user" says '^oledd$' ps --no-headers --format user --pid "$(main_pid)"
check "the stock pages load" says status oledctl layers
check "the exposure is 2.0 or lower" exposure_is_low oledd
cat /tmp/exposure

echo "== Set-up"
useradd carol
set_up() { printf '%s\n' "$@" | SUDO_USER=carol script --quiet --return --command 'oledd --setup' /dev/null; }
check "--setup configures the panel" says 'service is running' set_up 1 1 1 1 1 1 yes yes
check "the service drives it" eventually says '"bus": ?"i2c"' oledctl status --json
check "the user has joined the group" says oledd id -Gn carol
cp /etc/oledd/oledd.conf /tmp/set-up.conf
check "leaving --setup changes nothing" refuses 'Nothing was changed' set_up 1 1 q
check "not even the file" cmp /etc/oledd/oledd.conf /tmp/set-up.conf
check "and the service is back" eventually state_is main on

echo "== Real devices, by reload"
oledctl text --layer before "kept through reload"
cat >/etc/oledd/oledd.conf <<EOF
[panel]
model = gdon0096pgw
bus = i2c
device = /dev/i2c-7
shift-every = never

[panel side]
model = tso12832-00
bus = spi4
device = /dev/spidev7.0
dc-pin = GPIO24
reset-pin = GPIO25
vdd-pin = GPIO22
vcc-pin = GPIO23
EOF
clear_traffic
check "reload succeeds" systemctl reload oledd
check "both panels light" eventually both_on
check "I2C gets the display-on command" says '^af$' i2c_switches
check "SPI gets data with D/C, reset and VDD high" says '^spi 3[4c]00000 ' traffic
check "clients' layers are kept" says before oledctl layers
check "systemd shows a status line" eventually says 'side \(tso12832-00\): on' systemctl status oledd
cp /etc/oledd/oledd.conf /tmp/good.conf
echo "rotatoin = 180" >>/etc/oledd/oledd.conf
check "a reload with a mistake fails" refuses 'failed' systemctl reload oledd
check "the journal names it, as an error" \
    eventually says "oledd.conf:15: .*did you mean 'rotation'" journal --priority err
check "the panels stay lit" both_on
cp /tmp/good.conf /etc/oledd/oledd.conf

echo "== Who may do what"
useradd --groups oledd member
useradd --groups oledd colleague
useradd outsider
check "a member draws on the socket" as member oledctl text --layer mine hello
check "a member draws on the bus" on_bus member ShowText ss bus hello
check "an outsider can't on the socket" refuses 'denied' as outsider oledctl text intruder
check "an outsider can't on the bus" refuses 'denied' on_bus outsider ShowText ss intruder hello
check "a member can't remove another's layer on the socket" refuses 'belongs to' as colleague oledctl clear --layer bus
check "nor on the bus" refuses 'belongs to|denied' on_bus colleague RemoveLayer s mine
check "root can" oledctl clear --layer bus
check "a member has no access to the devices" refuses 'denied' as member sh -c ': >/dev/spidev7.0'
check "a second daemon on the same panels refuses" refuses 'another oledd' oledd --set daemon.socket=/tmp/second.sock

echo "== Existing programs"
cat >/tmp/program.sh <<'END'
set -e
PATH=$PATH:/usr/sbin
test -c /dev/i2c-1
i2cdetect -y 1 0x3c 0x3c | grep ' 3c '
i2cset -y 1 0x3c 0 0x8d 0x14 0xa1 0xc8 0x20 0 0xaf i
i2ctransfer -y 1 w1025@0x3c 0x40 0x0f=
END
head --bytes 1024 /dev/zero | tr '\0' '\017' | oledctl stream --layer expected --z 9 --format pages
oledctl screenshot /tmp/expected.png
oledctl clear --layer expected
check "a member runs one on a bus that is not there" \
    as member oledctl run --keep --layer ran --z 9 -- sh /tmp/program.sh
check "its picture is on the glass" picture_is /tmp/expected.png
oledctl clear --layer ran
clear_traffic
check "another address gets SMBus" oledctl run --address 3d -- i2cset -y 7 0x3c 0x80 0xe3 0x80 0xe3 i
check "and plain I2C" says '^0x[0-9a-f]{2}$' oledctl run --address 3d -- i2ctransfer -y 7 w4@0x3c 0x80 0xe3 0 0xe3 r1
check "both reach the real bus" eval "says '^i2c-w 3c 80e380e3$' traffic && says '^i2c-w 3c 80e300e3$' traffic"
check "but only with the user's rights" \
    refuses 'denied' as member oledctl run --address 3d -- /usr/sbin/i2ctransfer -y 7 r1@0x3c
systemd-run --quiet --unit wrapped --uid outsider --property SupplementaryGroups=oledd --property KillMode=mixed \
    oledctl run --layer wrapped --z 9 -- sh -c 'sh /tmp/program.sh && exec sleep 600'
check "a service shows its picture" eventually picture_is /tmp/expected.png
check "and its layer goes with it" eval 'systemctl stop wrapped && ! says wrapped oledctl layers'
/mnt/transfers print | oledctl stream --layer expected --z 9 --format pages
oledctl screenshot /tmp/expected.png
oledctl clear --layer expected
check "no signal makes a write fail" oledctl run --keep --layer ran --z 9 -- /mnt/transfers
check "nor loses or repeats one" picture_is /tmp/expected.png
oledctl clear --layer ran

echo "== Live values inside the sandbox"
hostname renamed
check "the host name follows a change" eventually value_is '{hostname}' renamed
check "an interface's address is right" value_is '{ip(lo)}' 127.0.0.1
check "the network rate is known" eventually value_is_known '{net.rx(lo)}'
size=$(df --block-size=1 --output=size / | tail -n 1 | tr -d ' ')
check "the disk's size is right" value_is '{disk.total:number}' "$size"
oledctl clear --layer probe

mkdir -p /srv/films /media && chmod 700 /root && ln --symbolic /srv/films /media/shortcut
check "a symbolic link's disk is as full as df says" \
    says "^$(df --output=pcent /srv/films | tail -n 1 | tr -d ' %')$" oledctl get 'disk(/media/shortcut)'
check "the sandbox's own mounts are no disks" test "$(oledctl get disks)" = /
check "what the sandbox hides is not measured" refuses 'sandbox hides' oledctl get 'disk(/usr/lib/modules)'
check "a closed folder says so" refuses 'no permission' oledctl get 'disk(/root/private)'
check "the disks' traffic is known" says '^[0-9.]+[BKMG]$' oledctl get disk.write
check "a missing sensor says so" refuses 'no such sensor' oledctl get 'temperature(absent)'
check "the full name is known" says '^renamed' oledctl get fqdn
check "the loopback has a link" says '^yes$' oledctl get 'link(lo)'
systemd-run --quiet --wait --unit doomed false || true
check "failed units are counted" \
    says "^$(systemctl show --property NFailedUnits --value)$" oledctl get systemd.failed
systemctl reset-failed doomed
check "a member lists all values" says '^memory.total +[0-9]' as member oledctl values --all
check "a member can't override the host name" refuses 'only root' as member oledctl set hostname other
check "root can" eval 'oledctl set hostname other && says "^other$" oledctl get hostname && oledctl unset hostname'

echo "== Faults"
echo 121 >/sys/module/oledsim/parameters/fail
oledctl text --layer before "drawn while the bus fails"
check "a failing bus makes the panel absent" eventually state_is main absent
echo 0 >/sys/module/oledsim/parameters/fail
check "it comes back by itself" eventually both_on

echo "== Crash"
oledctl screenshot /tmp/before.png
sleep 2
pid=$(main_pid)
clear_traffic
kill -KILL "$pid"
check "a client that comes in between waits, and finds the layers" says mine oledctl layers
check "systemd restarts it" eventually is_back_after "$pid"
check "the panels light again" eventually both_on
check "the SPI panel was powered down in between" says '^gpio 16 00' traffic
check "the picture is the same" picture_is /tmp/before.png
check "the layer is still its owner's" refuses 'belongs to' as colleague oledctl clear --layer mine

echo "== Stop and activation"
clear_traffic
systemctl stop oledd
check "stopping darkens the I2C panel" i2c_ends_dark
check "stopping unpowers the SPI panel" spi_ends_unpowered
check "the wear maps are stored" test -s /var/lib/oledd/main.wear -a -s /var/lib/oledd/side.wear
check "a call on the bus starts it" on_bus member Wake

echo "== Watchdog"
mkdir /run/systemd/system/oledd.service.d
printf '[Service]\nWatchdogSec=4\n' >/run/systemd/system/oledd.service.d/quick.conf
systemctl daemon-reload
systemctl restart oledd
oledctl sleep
pid=$(main_pid)
sleep 10
check "a sleeping panel keeps the watchdog fed" test "$(main_pid)" = "$pid"
rm -r /run/systemd/system/oledd.service.d
systemctl daemon-reload

echo "== A wrong configuration"
mistake="oledd.conf:15: .*did you mean 'rotation'"
systemctl stop oledd
echo "rotatoin = 180" >>/etc/oledd/oledd.conf
check "a socket client is told the mistake at once" refuses "$mistake" timeout 15 oledctl status
systemctl stop oledd
check "so is a caller on the bus" refuses "$mistake" on_bus member --timeout 15 Wake
systemctl stop oledd
before=$(starts)
for _ in {1..10}; do
    timeout 15 oledctl status >/dev/null 2>&1 || true
    sleep 1
done
check "a client that keeps reconnecting starts the daemon once" test "$(starts)" -eq $((before + 1))
cp /tmp/good.conf /etc/oledd/oledd.conf
check "the service works once the file is mended" eventually both_on
check "the layers are kept" says mine oledctl layers

echo "== Run by hand as root"
before=$(seconds_lit)
check "it runs and stops" run_as_root by-hand
check "it leaves only files of the service's" none_stored ! -user oledd
check "the service starts again" systemctl start oledd
check "it has the layer" says by-hand oledctl layers
check "it has the wear" wear_goes_on_from "$before"
check "nothing is set aside" none_stored -name '*.damaged*'

echo "== Feeds"
check "they are off until enabled" refuses '^disabled$' systemctl is-enabled "${feeds[@]}"
check "and none runs" refuses '^0$' pgrep --count --exact oledd-feed
# The guest has no sound card. The rest of mpd's configuration is Debian's.
printf 'audio_output {\n type "null"\n name "null"\n}\n' >>/etc/mpd.conf
silent_wave >"/var/lib/mpd/music/Quiet Song.wav"
systemctl start mpd
mpc --quiet update --wait && mpc --quiet add / && mpc --quiet repeat on && mpc --quiet play
check "the music feed is enabled" systemctl enable --now oledd-feed-music
check "it finds mpd on its port" eventually published music.title "Quiet Song"
check "the position advances" eventually published music.position '[1-9][0-9]+'
check "the stock page comes up" eventually says '^\* music$' oledctl page
check "its exposure is 2.0 or lower" exposure_is_low oledd-feed-music
cat /tmp/exposure
systemctl stop mpd
check "the song goes with mpd" eventually published music.state stop
check "and so does the page" eventually pages_lack music
systemctl start shairport-sync
check "shairport-sync may be read on the system bus" eventually published music.volume '[0-9]+'
systemctl stop shairport-sync avahi-daemon.socket avahi-daemon
systemctl start mpd.socket mpd
check "the feed finds mpd again" eventually published music.title "Quiet Song"
check "this time on its socket" grep --quiet ' 03 .*/run/mpd/socket' /proc/net/unix
systemctl restart oledd
check "it outlives a restart of oledd" eventually published music.title "Quiet Song"
check "in one run" test "$(systemctl show --property NRestarts --value oledd-feed-music)" = 0
systemctl stop oledd-feed-music
check "its values go with it" eventually refuses 'music.state' oledctl get music.state

useradd --create-home --groups oledd listener
loginctl enable-linger listener
systemctl start "user@$(id --user listener)"
check "a user's feed is enabled" for_listener enable --now oledd-feed-music
check "it publishes" eventually published music.title "Quiet Song"
check "it is on the session bus" \
    eventually says 'Following D-Bus at unix:path=/run/user/' journalctl --identifier oledd-feed --no-pager
for_listener disable --now oledd-feed-music
systemctl stop mpd.socket mpd

echo 'MPD_HOST=/run/elsewhere' >>/etc/oledd/music.env
systemctl start oledd-feed-music
check "MPD_HOST is read from music.env" eventually says 'Waiting for MPD at /run/elsewhere' music_log
add_sensor
check "the sensors' feed is enabled" systemctl enable --now oledd-feed-sensors
check "it reads a sensor on the panel's bus" eventually feeds_publish
check "the stock page joins the others" eventually says readings oledctl page
check "its exposure is 2.0 or lower" exposure_is_low oledd-feed-sensors
cat /tmp/exposure

echo "== Steps that dpkg undoes"
pid=$(main_pid)
check "an upgrade fails" fail_to_upgrade
check "the service has run on" test "$(main_pid)" = "$pid"
check "a removal fails" fail_to_remove
check "the service is started again" is_back_after "$pid"
check "so are the feeds" eventually feeds_publish
check "the panels light again" eventually both_on

echo "== Reinstallation"
sed -i 's/^shift-every.*/&\nfarewell = Goodbye/' /etc/oledd/oledd.conf
pids=$(feed_pids || true)
check "the package installs over itself" dpkg --install oledd.deb
check "the feeds are restarted" feeds_are_new_since "$pids"
check "the configuration is kept" grep --quiet farewell /etc/oledd/oledd.conf
check "the layers are kept" says mine oledctl layers
check "the panels light again" eventually both_on

echo "== Removal"
clear_traffic
check "the package is removed" dpkg --remove oledd
check "the I2C panel is dark, in spite of the farewell" i2c_ends_dark
check "the SPI panel is unpowered" spi_ends_unpowered
check "nothing is left running" refuses '^0$' pgrep --count '^oledd'
check "the package is purged" eval 'dpkg --purge oledd && test ! -e /etc/oledd/oledd.conf -a ! -e /var/lib/oledd'
check "no unit is left enabled" eval '! find /etc/systemd/system -name "oledd*" | grep .'

# The oldest comes last, since the two sections after this one go on with it.
mapfile -t releases < <(basename --suffix .deb released/*.deb | sort --version-sort --reverse)
for version in "${releases[@]}"; do
    echo "== Upgrade from $version"
    check "the release installs" install_afresh "released/$version.deb"
    cp /tmp/good.conf /etc/oledd/oledd.conf
    # No punctuation, which the releases draw differently.
    echo '{"z": 1, "items": [{"type": "text", "template": "Water {water}"}]}' >$layers/from-file.json
    edited=(/etc/oledd/oledd.conf "$layers/from-file.json")
    systemctl reload oledd
    check "it lights both panels" eventually both_on
    oledctl set water warm
    as member oledctl text --layer saved --z 2 --y 32 "saved by the release"

    if has_feeds "$version"; then
        echo 'MPD_HOST=/run/kept' >>/etc/oledd/music.env
        add_sensor
        edited+=(/etc/oledd/music.env /etc/oledd/sensors.conf)
        check "its feeds are enabled" systemctl enable --now "${feeds[@]}"
        check "they publish" eventually feeds_publish
    fi

    mkfifo /tmp/lines
    oledctl text --layer connected --z 3 --y 16 --height 16 --follow --lines 1 --transient </tmp/lines &
    client=$!
    exec 4>/tmp/lines
    echo "before" >&4
    check "its client is connected" eventually says connected oledctl layers
    sleep 10
    oledctl screenshot /tmp/released.png
    before=$(seconds_lit)
    pids=$(feed_pids || true)
    sha256sum "${edited[@]}" >/tmp/edited.sums

    # With no input, dpkg fails if it asks about an edited file.
    check "the package installs over it with no question" dpkg --install oledd.deb </dev/null
    check "the new daemon runs" cmp /usr/bin/oledd "/proc/$(main_pid)/exe"
    check "the edited files are kept" sha256sum --check /tmp/edited.sums
    check "the panels light again" eventually both_on
    check "the layer file, the saved layer and value, and the client's layer are back" \
        eventually picture_is /tmp/released.png
    check "the stock pages are there, each once" \
        pages_are 10-status 20-system 30-network 32-disks 33-readings 34-sensors 35-battery 36-clock 37-music 38-warning
    check "the release has left no page behind" test "$(ls $layers)" = from-file.json
    check "the saved layer is still its owner's" refuses 'belongs to' as colleague oledctl clear --layer saved
    check "the wear is kept" wear_goes_on_from "$before"
    check "nothing is set aside" none_stored -name '*.damaged*'

    if has_feeds "$version"; then
        for feed in "${feeds[@]}"; do
            check "$feed is still enabled" says '^enabled$' systemctl is-enabled "$feed"
        done
        check "the feeds are restarted" feeds_are_new_since "$pids"
        check "the new one reads music.env" eventually says 'Waiting for MPD at /run/kept' running_music_log
        check "they publish again, by sensors.conf" eventually feeds_publish
    else
        check "the feeds stay off" refuses '^0$' pgrep --count --exact oledd-feed
    fi

    echo "after" >&4
    check "the client goes on drawing" eventually picture_is_not /tmp/released.png
    exec 4>&-
    status=0
    wait "$client" || status=$?
    check "and ends without an error" test "$status" -eq 0
    rm /tmp/lines
done

echo "== Upgrade after 0.1.0 was run by hand as root"
check "the release installs again" dpkg --install --force-confold released/0.1.0.deb
before=$(seconds_lit)
check "it runs and stops" run_as_root left-behind
check "it leaves files of root's" says 'main\.wear' stored -user root
check "the package installs over it" dpkg --install --force-confold oledd.deb
check "the files are the service's again" none_stored ! -user oledd
check "it has the layer" says left-behind oledctl layers
check "it has the wear" wear_goes_on_from "$before"

echo "== Upgrade from 0.1.0 with an edited and a deleted page"
check "the release installs afresh" install_afresh released/0.1.0.deb
sed -i 's/"10s"/"20s"/' $layers/10-status.json
cp $layers/10-status.json /tmp/edited.json
rm $layers/20-system.json
check "the package installs over it with no question" dpkg --install oledd.deb </dev/null
check "the edited page is kept" cmp /tmp/edited.json $layers/10-status.json
check "no page has come back, or is there twice" eventually pages_are 10-status 30-network 33-readings 37-music
check "the untouched page is the stock one" says /usr/share/oledd/pages/30-network.json oledctl layers --json
rm $layers/36-clock.json
systemctl reload oledd
check "deleting a mask gives its page" eventually pages_are 10-status 30-network 33-readings 36-clock 37-music
check "a purge leaves only the administrator's own file" \
    eval "dpkg --purge oledd && test \"\$(ls $layers)\" = from-file.json"

echo "== Journal"
journal --priority info
journalctl --unit 'oledd-feed-*' --output cat --no-pager
echo "$failures checks failed"
((failures == 0))
