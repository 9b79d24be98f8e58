#!/bin/bash
# build.sh NAME FOLDER: lays out an imitated machine's /proc, /sys and /dev in the folder, and in calls.json
# what its kernel would answer to system calls. 'oledctl preview --machine FOLDER' draws pages with its values.
set -euo pipefail

# put FOLDER NAME=TEXT...
put() {
    mkdir -p "$1"
    for file in "${@:2}"; do
        echo "${file#*=}" >"$1/${file%%=*}"
    done
}

# link PATH TARGET, both from the machine's root
link() {
    local path=./$1 slashes=${1//[^\/]/}
    mkdir -p "${path%/*}" "$2"
    ln --symbolic "${slashes//\//../}$2" "$1"
}

# monitor NUMBER DEVICE NAME=TEXT...
monitor() {
    put "sys/devices/$2/hwmon/hwmon$1" "${@:3}"
    link "sys/devices/$2/hwmon/hwmon$1/device" "sys/devices/$2"
    link "sys/class/hwmon/hwmon$1" "sys/devices/$2/hwmon/hwmon$1"
}

# system HOSTNAME MEMORY AVAILABLE SWAP FREE_SWAP KILOHERTZ, with sizes in KiB
system() {
    put proc/sys/kernel "hostname=$1"
    put proc uptime="1051500.25 4000000.00" loadavg="0.42 0.35 0.30 1/234 5678" stat="cpu  80 10 20 870 10 5 5 0 0 0"
    printf '%s: %s kB\n' MemTotal "$2" MemFree 90000 MemAvailable "$3" SwapTotal "$4" SwapFree "$5" >proc/meminfo
    put sys/devices/system/cpu/cpufreq/policy0 "scaling_cur_freq=$6"
    mkdir -p proc/self proc/net
}

interfaces() { printf '%6s: 1000 1 0 0 0 0 0 0 2000 1 0 0 0 0 0 0\n' "$@" >proc/net/dev; }

# drive NAME MAJOR:MINOR DEVICE ROTATIONAL
drive() {
    put "sys/devices/$3/block/$1" stat="10 0 800 5 20 0 1600 9 0 12 14"
    put "sys/devices/$3/block/$1/queue" "rotational=$4"
    link "sys/devices/$3/block/$1/device" "sys/devices/$3"
    link "sys/block/$1" "sys/devices/$3/block/$1"
    volume "$1" "$2" "$3/block/$1"
}

# volume NAME MAJOR:MINOR [FOLDER]
volume() {
    link "sys/dev/block/$2" "sys/devices/${3:-virtual/block/$1}"
    echo "${2/:/ } $1 10 0 800 5 20 0 1600 9 0 12 14" >>proc/diskstats
}

# offline DISKS: a machine without a network, whose disks have these sizes
offline() {
    interfaces lo
    echo "{ \"network\": { \"links\": [], \"addresses\": [], \"routes\": [] }, \"radios\": [], \"disks\": { $1 } }" \
        >calls.json
}

pi() {
    system raspberrypi 8245696 6674080 524272 524272 2400000
    put etc hosts=$'127.0.0.1\tlocalhost\n127.0.1.1\traspberrypi.home.arpa raspberrypi'
    drive mmcblk0 179:0 platform/mmc0:aaaa 0
    volume mmcblk0p2 179:2
    cat >proc/self/mountinfo <<EOF
20 1 179:2 / / ro,nosuid,noatime shared:90 master:1 - ext4 /dev/root rw
21 20 0:20 / /proc rw - proc proc rw,hidepid=invisible
22 20 179:1 / /boot/firmware ro - vfat /dev/mmcblk0p1 rw
23 20 179:2 /tmp/systemd-private-1-oledd.service-a/tmp /tmp rw - ext4 /dev/root rw
24 20 179:2 /var/lib/oledd /var/lib/oledd rw - ext4 /dev/root rw
25 20 179:2 /home /home ro - ext4 /dev/root rw
26 20 0:22 /systemd/inaccessible/dir /usr/lib/modules ro - tmpfs tmpfs rw
EOF
    put sys/class/thermal/thermal_zone0 type=cpu-thermal temp=47236 \
        trip_point_0_type=critical trip_point_0_temp=110000 trip_point_1_type=active trip_point_1_temp=50000
    monitor 0 virtual/thermal/thermal_zone0 name=cpu_thermal temp1_input=47236
    monitor 1 platform/cooling_fan name=pwmfan fan1_input=2850 pwm1=75
    monitor 2 platform/raspberrypi-hwmon name=rpi_volt in0_lcrit_alarm=0
    interfaces lo eth0 wlan0
    put sys/class/net/eth0 speed=1000
    put sys/class/ieee80211/phy0
    cat >calls.json <<EOF
{
  "network": {
    "links": [
      { "index": 1, "name": "lo", "type": 772 },
      { "index": 2, "name": "eth0", "mac": "2c:cf:67:12:34:56" },
      { "index": 3, "name": "wlan0", "mac": "2c:cf:67:12:34:57" }
    ],
    "addresses": [
      { "link": 1, "address": "127.0.0.1", "prefix": 8 },
      { "link": 2, "address": "192.168.1.23", "prefix": 24 },
      { "link": 3, "address": "192.168.1.24", "prefix": 24 }
    ],
    "routes": [
      { "link": 2, "gateway": "192.168.1.1", "cost": 100 },
      { "link": 3, "gateway": "192.168.1.1", "cost": 600 }
    ]
  },
  "radios": [{ "name": "wlan0", "network": "Home", "signal": -58 }],
  "disks": { "/": { "used": 9.72e9, "free": 50.28e9, "total": 62.5e9 } }
}
EOF
}

nas() {
    system nas 24641536 23173530 4194304 3984588 2900000
    local number=0 name uuid=/srv/dev-disk-by-uuid-0b1f7c52-6a0e-4d7b
    for name in sda sdb sdc; do
        drive $name 8:$((16 * number)) "pci0000:00/ata$number/$number:0:0:0" 1
        monitor $((4 - number)) "pci0000:00/ata$number/$number:0:0:0" name=drivetemp temp1_input=$((34 + number))000
        number=$((number + 1))
    done
    drive nvme0n1 259:0 pci0000:00/nvme/nvme0 0
    monitor 1 pci0000:00/nvme/nvme0 name=nvme temp1_input=38850 temp1_label=Composite temp1_max=81850 temp1_crit=84850
    monitor 0 platform/coretemp.0 name=coretemp temp1_input=52000 temp1_label="Package id 0" temp1_max=100000 \
        temp2_input=50000 temp2_label="Core 0"
    monitor 5 platform/it87.2608 name=it8613 fan2_input=0 fan3_input=910 in0_input=1104 in0_label=Vcore
    volume md0 9:0
    volume dm-0 253:0
    link dev/mapper/vg-backup dev/dm-0
    link dev/disk/by-label/media dev/md0
    link dev/disk/by-id/ata-WDC_WD40EFRX_WD-1234 dev/sdb
    link data "${uuid#/}/films"
    cat >proc/self/mountinfo <<EOF
20 1 259:2 / / ro shared:90 master:1 - ext4 /dev/nvme0n1p2 rw
21 20 0:20 / /proc rw - proc proc rw
22 20 259:1 / /boot/efi ro - vfat /dev/nvme0n1p1 rw
23 20 9:0 /films /export/films ro - ext4 /dev/md0 rw
24 20 9:0 / $uuid ro - ext4 /dev/md0 rw
25 20 0:45 /@backup /mnt/backup ro - btrfs /dev/mapper/vg-backup rw,subvol=/@backup
26 25 0:45 /@snapshots /mnt/backup/.snapshots ro - btrfs /dev/mapper/vg-backup rw,subvol=/@snapshots
27 20 0:50 / /tank ro - zfs tank rw
28 27 0:51 / /tank/photos ro - zfs tank/photos rw
29 20 7:0 / /snap/core/1 ro - squashfs /dev/loop0 ro
30 20 7:1 / /mnt/image ro - ext4 /dev/loop1 rw
31 20 0:60 / /var/lib/docker/overlay2/4f/merged ro - overlay overlay rw,upperdir=/var/lib/docker/overlay2/4f/diff
32 20 0:61 / /mnt/remote ro - autofs systemd-1 rw,direct
EOF
    mkdir -p mnt/remote
    cat >proc/mdstat <<EOF
Personalities : [raid1]
md0 : active raid1 sdb1[1] sda1[0]
      3906885440 blocks super 1.2 [2/2] [UU]
      bitmap: 0/30 pages [0KB], 65536KB chunk

unused devices: <none>
EOF
    put proc/spl/kstat/zfs/tank state=ONLINE
    interfaces lo enp1s0 enp2s0 bond0 docker0 wg0
    put sys/class/net/bond0 speed=2000
    cat >calls.json <<EOF
{
  "network": {
    "links": [
      { "index": 2, "name": "enp1s0", "master": 4 },
      { "index": 3, "name": "enp2s0", "master": 4 },
      { "index": 4, "name": "bond0", "kind": "bond", "mac": "00:11:32:aa:bb:cc" },
      { "index": 5, "name": "docker0", "kind": "bridge" },
      { "index": 6, "name": "wg0", "kind": "wireguard", "type": 65534 }
    ],
    "addresses": [
      { "link": 4, "address": "192.168.1.10", "prefix": 24 },
      { "link": 5, "address": "172.17.0.1", "prefix": 16 },
      { "link": 6, "address": "10.8.0.2", "prefix": 32 }
    ],
    "routes": [{ "link": 6 }, { "link": 4, "gateway": "192.168.1.1", "cost": 100 }]
  },
  "radios": [],
  "disks": {
    "/": { "used": 21e9, "free": 212e9, "total": 245e9 },
    "$uuid": { "used": 2.9e12, "free": 0.85e12, "total": 3.94e12 },
    "/mnt/backup": { "used": 0.82e12, "free": 1.18e12, "total": 2e12 },
    "/tank": { "used": 1e6, "free": 0.9e12, "total": 0.9e12 },
    "/tank/photos": { "used": 0.95e12, "free": 0.9e12, "total": 1.85e12 }
  }
}
EOF
}

battery() {
    system fieldkit 503808 331776 0 0 1008000
    drive mmcblk0 179:0 platform/mmc0:aaaa 0
    echo "20 1 179:1 / / ro - ext4 /dev/mmcblk0p1 rw" >proc/self/mountinfo
    put sys/class/thermal/thermal_zone0 type=soc_thermal temp=43 \
        trip_point_0_type=passive trip_point_0_temp=75 trip_point_1_type=critical trip_point_1_temp=105
    put sys/class/power_supply/axp20x-battery type=Battery present=1 capacity=64 status=Discharging
    put sys/class/power_supply/axp20x-usb type=USB online=0
    put sys/class/power_supply/hidpp_battery_0 type=Battery scope=Device capacity=5 status=Discharging
    put sys/devices/i2c-1/1-0076/iio:device0 name=bme280 in_temp_input=21730 in_pressure_input=100.812 \
        in_humidityrelative_input=48560
    put sys/devices/i2c-1/1-0048/iio:device1 name=ads1015 in_voltage0_raw=1650 in_voltage_scale=2.000
    link sys/bus/iio/devices/iio:device0 sys/devices/i2c-1/1-0076/iio:device0
    link sys/bus/iio/devices/iio:device1 sys/devices/i2c-1/1-0048/iio:device1
    interfaces lo wlan0
    put sys/class/ieee80211/phy0
    cat >calls.json <<EOF
{
  "network": {
    "links": [{ "index": 2, "name": "wlan0", "mac": "02:81:5a:10:20:30" }],
    "addresses": [{ "link": 2, "address": "10.0.0.7", "prefix": 24 }],
    "routes": [{ "link": 2, "gateway": "10.0.0.1" }]
  },
  "radios": [{ "name": "wlan0", "network": "Workshop", "signal": -71 }],
  "disks": { "/": { "used": 2.1e9, "free": 12.4e9, "total": 15.2e9 } }
}
EOF
}

# Healthy, though it looks otherwise: drives above the temperature that they advise, a Nuvoton chip with floating
# inputs, and a mergerfs pool that has filled its first branch. Its root is a btrfs mirror.
homeserver() {
    system homeserver 16384000 12000000 0 0 3400000
    local number=0 name mirror=sys/fs/btrfs/5d1c90aa-3f6e-4b21-9c07-2e8a41f7b6d3
    for name in sda sdb; do
        drive $name 8:$((16 * number)) "pci0000:00/ata$number/$number:0:0:0" 1
        monitor $number "pci0000:00/ata$number/$number:0:0:0" name=drivetemp temp1_input=42000 temp1_max=40000 \
            temp1_crit=60000
        number=$((number + 1))
        drive nvme${number}n1 259:$number "pci0000:00/nvme/nvme$number" 0
        link "$mirror/devices/nvme${number}n1" "sys/devices/pci0000:00/nvme/nvme$number/block/nvme${number}n1"
        put "$mirror/devinfo/$number" missing=0 replace_target=0
    done
    put $mirror label=system
    monitor 2 platform/coretemp.0 name=coretemp temp1_input=45000 temp1_max=100000
    monitor 3 platform/nct6775.656 name=nct6798 temp1_label=SYSTIN temp1_input=113000 temp1_max=0 \
        temp2_label=AUXTIN0 temp2_input=96000 temp3_label=CPUTIN temp3_input=38000 temp3_max=80000
    mkdir -p mnt/disk1 mnt/disk2 mnt/storage
    cat >proc/self/mountinfo <<EOF
20 1 0:30 / / ro - btrfs /dev/nvme1n1 rw
21 20 8:1 / /mnt/disk1 ro - ext4 /dev/sda1 rw
22 20 8:17 / /mnt/disk2 ro - ext4 /dev/sdb1 rw
23 20 0:40 / /mnt/storage ro - fuse.mergerfs 1:2 rw,user_id=0,group_id=0,default_permissions,allow_other
EOF
    offline '"/": { "used": 20e9, "free": 230e9, "total": 250e9 },
        "/mnt/disk1": { "used": 3.96e12, "free": 0.04e12, "total": 4e12 },
        "/mnt/disk2": { "used": 0.4e12, "free": 3.6e12, "total": 4e12 },
        "/mnt/storage": { "used": 4.36e12, "free": 3.64e12, "total": 8e12 }'
}

# Its root is on a ZFS pool of 1 TB, of which the volumes of virtual machines take most.
hypervisor() {
    system hypervisor 65536000 20000000 0 0 3400000
    echo "20 1 0:30 / / ro - zfs rpool/ROOT/system rw" >proc/self/mountinfo
    put proc/spl/kstat/zfs/rpool state=ONLINE
    link dev/zvol/rpool/data/vm-100-disk-0 dev/zd0
    link dev/disk/by-label/rpool dev/sda3
    put sys/class/block/sda3 size=1953125000
    offline '"/": { "used": 4e9, "free": 250e9, "total": 254e9 }'
}

# Its root is an overlay in memory, on a read-only system that nearly fills its partition.
kiosk() {
    system kiosk 1000000 700000 0 0 1200000
    mkdir -p media/root-ro media/root-rw data
    cat >proc/self/mountinfo <<EOF
20 1 0:30 / / ro - overlay overlayroot rw,lowerdir=/media/root-ro,upperdir=/media/root-rw/overlay
21 20 179:2 / /media/root-ro ro - ext4 /dev/mmcblk0p2 ro
22 20 0:29 / /media/root-rw ro - tmpfs tmpfs-root rw
23 20 179:3 / /data ro - ext4 /dev/mmcblk0p3 rw
EOF
    offline '"/": { "used": 10e6, "free": 502e6, "total": 512e6 },
        "/media/root-ro": { "used": 3.9e9, "free": 0.1e9, "total": 4e9 },
        "/data": { "used": 12e9, "free": 16e9, "total": 28e9 }'
}

# Everything is as long, as full and as wrong as it gets.
troubled() {
    system pi-cluster-gateway-basement-07 1048576000 0 0 0 2900000
    put proc uptime="86399000.25 1.00" loadavg="128.42 99.35 99.30 1/234 5678" stat="cpu  1000 0 0 0 0 0 0 0 0 0"
    put sys/class/thermal/thermal_zone0 type=x86_pkg_temp temp=104000
    monitor 0 platform/coretemp.0 name=coretemp temp1_input=104000
    monitor 1 platform/it87.2608 name=it8613 fan1_input=12500
    put sys/class/power_supply/BAT0 type=Battery present=1 capacity=100 status="Not charging"
    local number=0 name sizes='"/": { "used": 999e9, "free": 0, "total": 999e9 }'
    echo "20 1 259:2 / / ro - ext4 /dev/nvme0n1p2 rw" >proc/self/mountinfo
    for name in surveillance timemachine films music photos scratch www; do
        number=$((number + 1))
        echo "2$number 20 8:$number / /mnt/$name ro - ext4 /dev/sda$number rw" >>proc/self/mountinfo
        sizes+=", \"/mnt/$name\": { \"used\": ${number}e12, \"free\": $((8 - number))e12, \"total\": 8e12 }"
    done
    printf '%s\n' "md127 : active raid1 sdb1[1]" "      3906885440 blocks super 1.2 [2/1] [_U]" >proc/mdstat
    interfaces lo enx00e04c680123 wlp0s20f3
    put sys/class/net/enx00e04c680123 speed=10000
    put sys/class/ieee80211/phy0
    cat >calls.json <<EOF
{
  "network": {
    "links": [{ "index": 2, "name": "enx00e04c680123" }, { "index": 3, "name": "wlp0s20f3" }],
    "addresses": [
      { "link": 2, "address": "2001:db8:85a3:48d3:1319:8a2e:4370:7348", "prefix": 64 },
      { "link": 3, "address": "192.168.178.200", "prefix": 24 }
    ],
    "routes": [{ "link": 2, "gateway": "fe80::1" }]
  },
  "radios": [{ "name": "wlp0s20f3", "network": "FRITZ!Box 7590 Guest Access 5GHz", "signal": -90 }],
  "disks": { $sizes }
}
EOF
}

# A board with no sensor and no network, which runs from memory.
bare() {
    system buildroot 57344 40960 0 0 408000
    echo "1 1 0:2 / / rw - rootfs rootfs rw" >proc/self/mountinfo
    offline ''
}

mkdir -p "${2:?usage: build.sh pi|nas|battery|homeserver|hypervisor|kiosk|troubled|bare FOLDER}"
cd "$2"
case $1 in
    pi) pi ;;
    nas) nas ;;
    battery) battery ;;
    homeserver) homeserver ;;
    hypervisor) hypervisor ;;
    kiosk) kiosk ;;
    troubled) troubled ;;
    bare) bare ;;
    *) echo "there is no machine '$1'" >&2 && exit 2 ;;
esac
