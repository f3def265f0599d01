#!/usr/bin/env bash
# Usage: run.sh LCDSIM PEER FOLDER
# Times lcdsim beside its peers, in turn, and prints the ratios. docs/performance.md has the method.
# It fails if a peer's result differs from ours, and never on a time.
set -euo pipefail
export LC_ALL=C
lcdsim=$1 peer=$2
mkdir -p "$3"
cd "$3"
trap 'rm -f ./*.vcd ./*.sr ./*.txt' EXIT

# Prints the microseconds that a command takes. Old outputs are removed first, off the clock.
timed() {
    rm -f new.vcd
    local start=${EPOCHREALTIME/./}
    "$@" >new.txt
    echo $((${EPOCHREALTIME/./} - start))
}

# race ROUNDS OURS THEIRS: sets $ours and $theirs to the best time of each.
race() {
    local round time
    ours='' theirs=''
    for ((round = 0; round < $1; round++)); do
        time=$(timed "$2")
        ours=$((${ours:-time} < time ? ${ours:-time} : time))
        mv new.txt ours.txt
        time=$(timed "$3")
        theirs=$((${theirs:-time} < time ? ${theirs:-time} : time))
        mv new.txt theirs.txt
    done
}

# row WORK AGAINST faster|within TARGET
row() {
    awk -v work="$1" -v against="$2" -v kind="$3" -v target="$4" -v a="$ours" -v b="$theirs" 'BEGIN {
        ratio = kind == "faster" ? b / a : a / b
        met = kind == "faster" ? ratio >= target : ratio <= target
        printf "%-34s %9.1f ms   %-16s %9.1f ms   %6.*fx %-8s  %s %sx: %s\n", work, a / 1000, against,
            b / 1000, ratio < 10 ? 2 : 0, ratio, kind == "faster" ? "faster" : "its time",
            kind == "faster" ? "at least" : "at most", target, met ? "met" : "MISSED"
    }'
}

agree() {
    [ "$2" = "$3" ] || { echo "lcdsim and its peer disagree on $1: $2 against $3" >&2 && exit 1; }
}

serial_script() {
    printf '%s\n' 'chip vk1621' 'vdd 4.5V' 'host low 1.7us high 1.7us gap 1us cs-setup 1us cs-hold 1us' \
        'write 0 AFAD6CE5C760AFAD6CE5C760AFAD6CE5' 'cmd BIAS_1/3_4COM SYS_EN LCD_ON' "$@"
}
lit_script() { serial_script "wait $((600 * $1))s"; }
bus_script() {
    serial_script "repeat $((20000 * $1))" 'write 0 AFAD6CE5C760AFAD6CE5C760AFAD6CE5' \
        'write 0 123456789ABCDEF0123456789ABCDEF0' end
}
idle_script() { serial_script 'glass six-digit' 'cmd F1 CLR_WDT WDT_EN TIMER_EN IRQ_EN' "wait $1"; }
make_captures() {
    printf '%s\n' 'chip vks114' 'host low 1.5us high 1us data-hold 0.5us' 'cmd LCD_ON' "repeat $((1500 * $1))" \
        'write 0 3F065B4F666D7D077F6F777C395E7971' 'read 0 16' end 'wait 10us' |
        "$lcdsim" run - --quiet --sigrok -o own.vcd
    sigrok-cli -I vcd -i own.vcd -o busy.sr
    sigrok-cli -i busy.sr -O vcd -o busy.vcd
}

our_lit() { "$lcdsim" run lit.stim --quiet -o new.vcd; }
our_lit_pins() { "$lcdsim" run lit.stim --quiet --signals com,seg -o new.vcd; }
rtl_lit() { "$peer" lit 600 new.vcd; }
copy() { cp --reflink=never ours.vcd new.vcd; }
month() { "$lcdsim" run month.stim; }
second() { "$lcdsim" run second.stim; }
our_bus() { "$lcdsim" run bus.stim --strict --quiet --json -; }
rtl_bus() { "$peer" bus 20000; }
our_decode() { "$lcdsim" replay "busy.$form" --chip vks114 --log; }
sigrok_decode() { sigrok-cli "${input[@]}" -i "busy.$form" -P i2c:scl=SCL:sda=SDA -A i2c=addr-data; }

lit_script 1 >lit.stim
race 2 our_lit_pins rtl_lit
theirs_sum=$(cksum <new.vcd)
rm new.vcd && our_lit_pins
agree "the trace" "$(sed '1,/enddefinitions/d' new.vcd | cksum)" "$theirs_sum"
row "10 min of a lit display, with VCD" "RTL in Verilator" faster 50

our_lit && mv new.vcd ours.vcd
race 9 our_lit copy
row "the same, $(($(wc -c <ours.vcd) / 1000000)) MB" "cp of that file" within 2

idle_script 30d >month.stim
idle_script 1s >second.stim
race 200 month second
row "30 days, with a glass, no trace" "1 second" within 1.1

bus_script 1 >bus.stim
race 5 our_bus rtl_bus
read -r ram changes <theirs.txt
agree "the RAM" "$(jq -r .ram ours.txt)" "$ram"
row "bus traffic, all checks on" "RTL in Verilator" faster 3
echo "    $changes pin changes: $((changes / ours)) million a second"

make_captures 1
for form in sr vcd; do
    [ $form = vcd ] && input=(-I vcd) || input=()
    race 3 our_decode sigrok_decode
    agree "the bytes" "$(grep -o ' [0-9A-F][0-9A-F][+-]' ours.txt | wc -l)" "$(grep -cE 'Address|Data' theirs.txt)"
    row "decoding a busy I2C .$form" "sigrok-cli" faster 20
done

peak() {
    env time -f %M -o peak.txt "$lcdsim" "$@" >/dev/null
    awk '{ printf " %8.1f", $1 / 1024 }' peak.txt
}

printf '\n%-20s %8s %8s %8s %8s\n' "Peak memory in MiB" trace bus .sr .vcd
for size in 1 10; do
    lit_script $size >lit.stim
    bus_script $size >bus.stim
    make_captures $size
    printf '%-20s' "$size times the size"
    peak run lit.stim -o /dev/null
    peak run bus.stim
    peak replay busy.sr --chip vks114 --log
    peak replay busy.vcd --chip vks114 --log
    echo
done
