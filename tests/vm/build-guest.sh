#!/bin/bash
# build-guest.sh OUTDIR: makes the guest's vmlinuz, initrd and root.img.
# Packages are unpacked, not installed: their scripts are arm64 and take minutes under emulation.
set -euo pipefail

here=$(dirname "$(realpath "$0")")
out=$1
guest_packages=(
    '?essential' adduser dbus dbus-user-session gpiod i2c-tools init-system-helpers kmod
    mawk mpc mpd passwd procps shairport-sync systemd systemd-sysv udev usr-is-merged
)

# The host's package sources with private state, so the host gains no architecture.
arm64_apt() {
    local tool=$1
    shift
    "$tool" \
        -o APT::Architecture=arm64 \
        -o APT::Architectures=arm64 \
        -o APT::Sandbox::User=root \
        -o Acquire::Languages=none \
        -o Acquire::Retries=3 \
        -o Dir::Cache="$PWD/apt" \
        -o Dir::State="$PWD/apt" \
        -o Dir::State::status="$PWD/apt/status" \
        "$@"
}

download() {
    mkdir -p apt/lists/partial apt/archives/partial
    touch apt/status
    arm64_apt apt-get -qq update
    arm64_apt apt-get -qq install --download-only --no-install-recommends "${guest_packages[@]}"

    release=$(arm64_apt apt-cache depends linux-image-arm64 | sed -n 's/.*Depends: linux-image-//p')
    common_headers=linux-headers-${release%-arm64}-common
    arm64_apt apt-get -qq download "linux-image-$release" "linux-headers-$release" "$common_headers" busybox-static
    local deb
    for deb in ./*.deb; do
        dpkg-deb --extract "$deb" parts
    done
}

build_oledsim() {
    local headers=$PWD/parts/usr/src/linux-headers-$release
    # The headers expect to be installed in /usr, beside the host's kbuild tools.
    echo "include $PWD/parts/usr/src/$common_headers/Makefile" >"$headers/Makefile"
    ln -s /usr/lib/linux-kbuild-6.1 parts/usr/lib/

    mkdir module
    cp "$here/guest/oledsim.c" module/
    echo 'obj-m := oledsim.o' >module/Kbuild
    make --silent -C "$headers" M="$PWD/module" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
        CONFIG_DEBUG_INFO_BTF_MODULES= modules
    install -D -m 644 module/oledsim.ko "parts/lib/modules/$release/extra/oledsim.ko"
    depmod --basedir parts "$release"
}

# copy_modules TREE NAME...: the named modules and those they need, out of the kernel's thousands.
copy_modules() {
    local tree=$1
    shift
    local files file
    files=$(modprobe --config /dev/null --dirname "$PWD/parts" --set-version "$release" --show-depends --all "$@" |
        sed -n "s|^insmod $PWD/parts/||p")
    for file in $files; do
        install -D -m 644 "parts/$file" "$tree/$file"
    done
    cp "parts/lib/modules/$release"/modules.{order,builtin,builtin.modinfo} "$tree/lib/modules/$release/"
    depmod --basedir "$tree" "$release"
}

# Unpacks a package and enters it in dpkg's database. The database satisfies the Depends of
# a package under test, and its file lists keep "dpkg -r" from removing shared paths like /lib.
unpack() {
    local deb=$1
    local name
    name=$(dpkg-deb --field "$deb" Package)
    if [[ $(dpkg-deb --field "$deb" Multi-Arch) == same ]]; then
        name+=:arm64
    fi
    dpkg-deb --fsys-tarfile "$deb" |
        tar --extract --verbose --keep-directory-symlink --directory root --exclude=./usr/share/{doc,locale,man}/* |
        sed -e 's|^\./$|/.|' -e 's|^\./|/|' -e 's|/$||' >"root/var/lib/dpkg/info/$name.list"
    dpkg-deb --field "$deb" >>root/var/lib/dpkg/status
    printf 'Status: install ok installed\n\n' >>root/var/lib/dpkg/status
}

unpack_root() {
    mkdir -p root/{mnt,results} root/usr/{bin,lib,sbin} root/var/lib/dpkg/{info,triggers,updates}
    ln -s usr/bin usr/lib usr/sbin root/
    echo 1 >root/var/lib/dpkg/info/format
    local deb
    for deb in apt/archives/*.deb; do
        unpack "$deb"
    done
}

# The few things the packages' own scripts would have done that the guest cannot do without.
configure_root() {
    cp root/usr/share/base-passwd/passwd.master root/etc/passwd
    cp root/usr/share/base-passwd/group.master root/etc/group
    cp root/usr/share/libc-bin/nsswitch.conf root/etc/
    printf 'g %s -\n' i2c input kvm render sgx >root/usr/lib/sysusers.d/udev-groups.conf
    echo guest >root/etc/hostname
    echo 0123456789abcdef0123456789abcdef >root/etc/machine-id
    ln -s mawk root/usr/bin/awk
    ln -s which.debianutils root/usr/bin/which
    rm -rf root/var/run root/var/lock
    ln -s /run root/var/run
    ln -s /run/lock root/var/lock

    # runuser and adduser go through PAM.
    local kind
    for kind in account auth password session session-noninteractive; do
        echo "${kind%-*} required pam_unix.so" >"root/etc/pam.d/common-$kind"
    done

    # A user's systemd gets its runtime folder from PAM.
    echo "session optional pam_systemd.so" | tee --append root/etc/pam.d/common-session{,-noninteractive} >/dev/null

    # The players' users, and two libraries that update-alternatives would link for mpd.
    printf 'u %s - - %s\n' mpd /var/lib/mpd shairport-sync - avahi - >root/usr/lib/sysusers.d/players.conf
    echo 'Z /var/lib/mpd - mpd audio' >root/usr/lib/tmpfiles.d/players.conf
    ln -s blas/libblas.so.3 lapack/liblapack.so.3 root/usr/lib/aarch64-linux-gnu/
    echo '127.0.0.1 localhost' >root/etc/hosts

    # dbus reloads its policy from a dpkg trigger when a package brings a policy file.
    local dpkg=root/var/lib/dpkg
    dpkg-deb --ctrl-tarfile apt/archives/dbus_*.deb |
        tar --extract --directory "$dpkg/info" --transform 's|^\./|dbus.|' ./postinst ./triggers
    sed -n 's|^interest[^ ]* \(/.*\)|\1 dbus/noawait|p' "$dpkg/info/dbus.triggers" >"$dpkg/triggers/File"
    touch "$dpkg/triggers/Unincorp"

    # These only slow the boot.
    local unit
    for unit in getty.target serial-getty@ttyAMA0.service timers.target ldconfig.service \
        systemd-hwdb-update.service systemd-journal-catalog-update.service systemd-firstboot.service; do
        ln -s /dev/null "root/etc/systemd/system/$unit"
    done
}

make_root_image() {
    copy_modules root autofs4 i2c-dev spidev oledsim
    printf '%s\n' i2c-dev spidev oledsim >root/etc/modules-load.d/oledsim.conf
    install -m 644 "$here/guest/job.service" root/etc/systemd/system/
    install -m 755 "$here/guest/run-job.sh" root/usr/sbin/run-job
    truncate --size 2G guest/root.img
    mke2fs -q -t ext4 -d root guest/root.img
}

# Debian's kernel has the disk and file system drivers as modules, so it needs an initrd.
make_initrd() {
    mkdir -p initrd/{dev,root}
    copy_modules initrd virtio_mmio virtio_blk crc32c_generic ext4 9pnet_virtio 9p
    cp parts/bin/busybox initrd/
    install -m 755 "$here/guest/init.sh" initrd/init
    find initrd -mindepth 1 -printf '%P\n' |
        cpio --create --format=newc --quiet --directory initrd >guest/initrd
}

# OUTDIR appears only when it is complete, so a broken build is never booted.
scratch=$(mktemp --directory "$out.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir guest

download
build_oledsim
unpack_root
configure_root
make_root_image
make_initrd
cp "parts/boot/vmlinuz-$release" guest/vmlinuz
mv guest "$out"
