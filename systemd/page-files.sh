# shellcheck shell=sh
# Version 0.1.0 installed its three pages in layers.d, where a file hides the stock page of its name. These functions
# take that folder, and carry it over: untouched files go, and the panel of someone who changed any gains no page.

released_pages="10-status.json 20-system.json 30-network.json"
added_pages="32-disks.json 34-sensors.json 35-battery.json 36-clock.json 38-warning.json"
mask="[] // This file hides the stock page of its name. Delete it to get that page."

set_aside_untouched_pages() {
    for page in $released_pages; do
        [ -f "$1/$page" ] || continue
        [ ! -L "$1/$page" ] || continue
        case "$page $(md5sum <"$1/$page")" in
            "10-status.json 445b88544df45d4845a52feb2297d301 "* | \
                "20-system.json 9726c09897c98935c31366145b6bfc7e "* | \
                "30-network.json dfe5963baefce316de6444553a78b8bd "*)
                mv "$1/$page" "$1/$page.dpkg-remove"
                ;;
        esac
    done
}

restore_untouched_pages() {
    for page in $released_pages; do
        [ ! -e "$1/$page.dpkg-remove" ] || mv "$1/$page.dpkg-remove" "$1/$page"
    done
}

discard_untouched_pages() {
    for page in $released_pages; do
        rm -f "$1/$page.dpkg-remove"
    done
}

mask_unwanted_pages() {
    unwanted=
    for page in $released_pages; do
        [ -e "$1/$page.dpkg-remove" ] || unwanted="$unwanted $page $added_pages"
    done
    for page in $unwanted; do
        if [ ! -e "$1/$page" ] && [ ! -L "$1/$page" ]; then
            echo "$mask" >"$1/$page"
            chmod 644 "$1/$page"
        fi
    done
}

remove_masks() {
    for page in $released_pages $added_pages; do
        [ ! -f "$1/$page" ] || [ "$(cat "$1/$page")" != "$mask" ] || rm "$1/$page"
    done
}
