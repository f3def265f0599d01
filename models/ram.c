#include "models/ram.h"

void ram_power_on(Ram *ram, const uint8_t contents[MAX_NIBBLES]) {
    for (unsigned nibble = 0; nibble < MAX_NIBBLES; nibble++) {
        ram->nibbles[nibble] = contents[nibble];
        ram->written[nibble] = false;
    }
}

void ram_write(Ram *ram, const Geometry *geometry, unsigned address, unsigned word) {
    if (address >= geometry->words) {
        return;
    }
    for (unsigned part = 0; part < geometry->word_nibbles; part++) {
        unsigned nibble = address * geometry->word_nibbles + part;
        ram->nibbles[nibble] = (word >> (4 * part)) & 0xF;
        ram->written[nibble] = true;
    }
}

unsigned ram_read(const Ram *ram, const Geometry *geometry, unsigned address) {
    unsigned word = 0;
    for (unsigned part = 0; address < geometry->words && part < geometry->word_nibbles; part++) {
        word |= (unsigned)ram->nibbles[address * geometry->word_nibbles + part] << (4 * part);
    }
    return word;
}

bool ram_is_written(const Ram *ram, const Geometry *geometry, unsigned address) {
    return address < geometry->words && ram->written[address * geometry->word_nibbles];
}
