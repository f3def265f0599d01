# Reads Verilator's merged counts, and prints the line coverage of each file. Fails under `floor`
# per cent. A line counts if every branch on it was taken, in any instance of any chip.

$1 == "C" {
    split($0, quoted, "'")
    split("", field)
    for (i = split(quoted[2], pairs, "\001"); i > 1; i--) {
        split(pairs[i], pair, "\002")
        field[pair[1]] = pair[2]
    }
    hits[field["f"], field["l"] "," field["S"], field["n"], field["o"]] += $NF
}

function mark(file, spans, taken,    list, i, ends, line) {
    for (i = split(spans, list, ","); i > 0; i--) {
        if (split(list[i], ends, "-") == 1) ends[2] = ends[1]
        for (line = ends[1] + 0; list[i] != "" && line <= ends[2] + 0; line++) {
            missed[file, line] += !taken
        }
    }
}

END {
    for (point in hits) {
        split(point, key, SUBSEP)
        mark(key[1], key[2], hits[point] > 0)
    }
    for (place in missed) {
        split(place, key, SUBSEP)
        lines[key[1]]++
        all++
        if (missed[place]) gaps[key[1]] = gaps[key[1]] " " key[2]
        else { reached[key[1]]++; all_reached++ }
    }
    for (file in lines) {
        printf "%-36s %4d of %4d lines%s\n", file, reached[file], lines[file],
            (file in gaps ? ", missing" gaps[file] : "") | "sort"
    }
    close("sort")
    share = all ? 100 * all_reached / all : 0
    printf "%-36s %4d of %4d lines, %.1f%%\n", "rtl/", all_reached, all, share
    exit share < floor
}
