#!/bin/sh
# Usage: make mutate [FAULTS=FILE]
# Plants each fault in a copy of models/ or rtl/, and runs the lockstep of one chip on it.
# A fault is:
#
#   FILE CHIP
#   - text that occurs once in the file
#   + what takes its place
#   = why this changes no behaviour (only if it changes none)
set -eu

work=$BUILD/mutate

# Makes a folder for each fault, holding its description and its file with the fault in it.
plant() {
    awk -v work="$work" '
    function refuse(why) { print place ": " why > "/dev/stderr"; bad = 1 }
    function finish(    line, text, at, folder) {
        if (file == "") return
        while ((getline line < file) > 0) text = text line "\n"
        close(file)
        at = index(text, old)
        if (old == "" || new == old) refuse("a fault needs a - line, and a + line that differs")
        else if (!at) refuse(file " does not have this text: " old)
        else if (index(substr(text, at + 1), old)) refuse(file " has this text twice: " old)
        else {
            folder = sprintf("%s/%03d", work, ++count)
            if (system("mkdir " folder " && cp -R models rtl " folder)) exit 2
            printf "%s", substr(text, 1, at - 1) new substr(text, at + length(old)) > (folder "/" file)
            print file "\n" chip "\n" place "\n" old " -> " new "\n" reason > (folder "/fault")
            close(folder "/" file)
            close(folder "/fault")
        }
    }
    /^(#|$)/ { next }
    /^- / { old = substr($0, 3); next }
    /^\+( |$)/ { new = substr($0, 3); next }
    /^= / { reason = reason (reason == "" ? "" : " ") substr($0, 3); next }
    { finish(); file = $1; chip = $2; place = FILENAME ":" FNR; old = new = reason = "" }
    END { finish(); exit bad ? 2 : 0 }' "$@"
}

build_mutant() {
    set -- MUTANT="$folder" VERILATED_CHIPS="$chip"
    case $file in
    *.v)
        set -- "$@" VERILATED="$folder/verilated" RTL_SOURCES="$(echo "$folder"/rtl/*.v)" \
            VERILATOR_FLAGS=-Wno-fatal VERILATED_CXXFLAGS=-O0
        ;;
    *.h) set -- "$@" MUTANT_SOURCES="$(echo "$folder"/models/*.c)" ;;
    *) set -- "$@" MUTANT_SOURCES="$folder/$file" ;;
    esac
    MAKEFLAGS='' $MAKE -s BUILD="$BUILD" "$@" mutant
}

# Only a reported mismatch is a catch. A crash or a hang says nothing about the comparison.
judge() {
    if ! build_mutant >"$folder/log" 2>&1; then
        echo "ERROR $place: it does not build; see $folder/log"
        return
    fi
    status=0
    # shellcheck disable=SC2086 # CHECK is several options
    timeout 600 "$folder/lockstep" --chip "$chip" --vcd "$folder/mismatch.vcd" $CHECK \
        >"$folder/log" 2>&1 || status=$?
    case $status:$reason in
    1:) echo "caught $file: $change" ;;
    0:) echo "MISSED $place: $file: $change" ;;
    0:*) echo "same   $file: $change ($reason)" ;;
    1:*) echo "ERROR $place: it is said to change nothing, and was caught; see $folder/log" ;;
    *) echo "ERROR $place: the lockstep ended with status $status; see $folder/log" ;;
    esac
}

if [ "$1" = --one ]; then
    folder=$2
    { read -r file && read -r chip && read -r place && read -r change && read -r reason; } \
        <"$folder/fault"
    judge >"$folder/verdict"
    cat "$folder/verdict"
    rm -rf "$folder/lockstep" "$folder/verilated"
    exit 0
fi

rm -rf "$work"
mkdir -p "$work"
plant "$@"

echo "With no fault, the lockstep must pass."
# shellcheck disable=SC2016 # the inner shell expands these
for fault in "$work"/*/fault; do sed -n 2p "$fault"; done | sort -u |
    xargs -n 1 -P "$JOBS" sh -c '"$BUILD/lockstep" --vcd "$BUILD/mismatch.vcd" $CHECK --chip "$0"' \
        >"$work/unharmed.log" || { cat "$work/unharmed.log" && exit 1; }

printf '%s\n' "$work"/[0-9]* | xargs -n 1 -P "$JOBS" sh "$0" --one

cat "$work"/*/verdict | awk '
    { count[$1]++; in_rtl += $1 == "caught" && $2 ~ /^rtl/ }
    END {
        printf "%d faults: %d caught (%d in the C, %d in the RTL), ", NR, count["caught"],
            count["caught"] - in_rtl, in_rtl
        printf "%d that change nothing, %d missed, %d in error.\n", count["same"], count["MISSED"],
            count["ERROR"]
        exit count["caught"] + count["same"] != NR
    }'
