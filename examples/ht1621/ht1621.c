#include "ht1621.h"

/* The three bits that begin a frame. */
enum {
    ID_COMMAND = 4,
    ID_WRITE = 5,
    ID_READ = 6
};

enum {
    SYS_EN = 0x01,
    LCD_ON = 0x03,
    RC_256K = 0x18,
    BIAS_THIRD_4COM = 0x29
};

/* At 3 V a /WR pulse must last 3.34 us, and a /RD pulse 6.67 us. */
enum {
    WRITE_PULSE_US = 4,
    READ_PULSE_US = 7,
    SELECT_US = 1
};

enum {
    ADDRESS_BITS = 6,
    RAM_NIBBLES = 32,
    DIGITS = 6
};

static void send(unsigned bits, unsigned count) {
    while (count-- > 0) {
        board_drive(HT1621_WR, false);
        board_drive(HT1621_DATA, bits >> count & 1);
        board_delay_us(WRITE_PULSE_US);
        board_drive(HT1621_WR, true);
        board_delay_us(WRITE_PULSE_US);
    }
}

static void begin_frame(unsigned id) {
    board_drive(HT1621_CS, false);
    board_delay_us(SELECT_US);
    send(id, 3);
}

static void end_frame(void) {
    board_drive(HT1621_CS, true);
    board_delay_us(SELECT_US);
}

static void command(unsigned code) {
    begin_frame(ID_COMMAND);
    send(code << 1, 9);
    end_frame();
}

void ht1621_write(unsigned address, const uint8_t *nibbles, unsigned count) {
    begin_frame(ID_WRITE);
    send(address, ADDRESS_BITS);
    for (unsigned bit = 0; bit < 4 * count; bit++) {
        send((unsigned)nibbles[bit / 4] >> bit % 4, 1); /* data goes lowest bit first */
    }
    end_frame();
}

void ht1621_read(unsigned address, uint8_t *nibbles, unsigned count) {
    begin_frame(ID_READ);
    send(address, ADDRESS_BITS);
    board_make_input(HT1621_DATA);
    for (unsigned i = 0; i < count; i++) {
        unsigned nibble = 0;
        for (unsigned bit = 0; bit < 4; bit++) {
            board_drive(HT1621_RD, false);
            board_delay_us(READ_PULSE_US);
            nibble |= (unsigned)board_read(HT1621_DATA) << bit;
            board_drive(HT1621_RD, true);
            board_delay_us(READ_PULSE_US);
        }
        nibbles[i] = (uint8_t)nibble;
    }
    end_frame();
}

void ht1621_init(void) {
    static const uint8_t blank[RAM_NIBBLES];
    board_drive(HT1621_WR, true);
    board_drive(HT1621_RD, true);
    end_frame();
    command(SYS_EN);
    command(RC_256K);
    command(BIAS_THIRD_4COM);
    ht1621_write(0, blank, RAM_NIBBLES); /* the RAM powers up with anything in it */
    command(LCD_ON);
}

void ht1621_show(uint32_t number, unsigned decimals) {
    /* From bit 7: the strokes f g e d a b c, and the point before the digit. */
    static const uint8_t shapes[] = {0xBE, 0x06, 0x7C, 0x5E, 0xC6, 0xDA, 0xFA, 0x0E, 0xFE, 0xDE};
    uint8_t nibbles[2 * DIGITS];
    for (unsigned place = 0; place < DIGITS; place++, number /= 10) {
        unsigned shape = number > 0 || place <= decimals ? shapes[number % 10] : 0;
        nibbles[2 * place] = (uint8_t)((shape & 0xF) | (place + 1 == decimals));
        nibbles[2 * place + 1] = (uint8_t)(shape >> 4);
    }
    ht1621_write(0, nibbles, 2 * DIGITS);
}
