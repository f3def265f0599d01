#include "tools/avr/firmware.h"

#include <string.h>

enum {
    RAM_ORIGIN = 0x800000,
    EEPROM_ORIGIN = 0x810000,
    FUSE_ORIGIN = 0x820000,
    PAST_AVR_MEMORIES = 0xA00000
};

static void store(uint8_t *memory, size_t capacity, uint32_t *size, uint32_t at, uint8_t byte) {
    if (at < capacity) {
        memory[at] = byte;
    }
    if (at >= *size && at < UINT32_MAX) {
        *size = at + 1;
    }
}

void firmware_store(Firmware *firmware, uint32_t address, uint8_t byte) {
    firmware->has_reset_vector |= address == 0;
    if (address < RAM_ORIGIN || address >= PAST_AVR_MEMORIES) {
        store(firmware->flash, LARGEST_FLASH, &firmware->flash_size, address, byte);
    } else if (address >= EEPROM_ORIGIN && address < FUSE_ORIGIN) {
        store(firmware->eeprom, LARGEST_EEPROM, &firmware->eeprom_size, address - EEPROM_ORIGIN,
              byte);
    }
}

bool firmware_load(Firmware *firmware, const char *path, Error *error) {
    FILE *file = open_rereadable(path, error);
    if (!file) {
        return false;
    }
    firmware->name = input_name(path);
    memset(firmware->flash, ERASED_BYTE, sizeof firmware->flash);
    memset(firmware->eeprom, ERASED_BYTE, sizeof firmware->eeprom);
    char magic[4] = {0};
    bool is_empty = fread(magic, 1, sizeof magic, file) == 0;
    bool is_elf = memcmp(magic, "\177ELF", sizeof magic) == 0;
    rewind(file);
    bool loaded = is_empty ? firmware_fail(firmware, error, "the file is empty")
                  : is_elf ? firmware_read_elf(firmware, file, error)
                           : firmware_read_hex(firmware, file, error);
    (void)fclose(file);
    return loaded && (firmware->has_reset_vector ||
                      firmware_fail(firmware, error,
                                    "there is no code at address 0, where an AVR starts; give the "
                                    "application, not a bootloader or another processor's image"));
}
