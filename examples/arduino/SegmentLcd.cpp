#include "SegmentLcd.h"

#include <SPI.h>
#include <Wire.h>

static const byte digitShapes[] PROGMEM = {B00111111, B00000110, B01011011, B01001111, B01100110,
                                           B01101101, B01111101, B00000111, B01111111, B01101111};

size_t SegmentLcd::write(uint8_t character) {
    if (character == '\n') {
        show(shapes_);
        memset(shapes_, 0, PLACES);
    } else if (character == '.') {
        shapes_[0] |= POINT;
    } else if (isdigit(character) || character == '-') {
        memmove(shapes_ + 1, shapes_, PLACES - 1);
        shapes_[0] =
            character == '-' ? byte{B01000000} : pgm_read_byte(&digitShapes[character - '0']);
    }
    return 1;
}

Ht1621Lcd::Ht1621Lcd(byte csPin, byte wrPin, byte dataPin)
    : cs_(csPin), wr_(wrPin), data_(dataPin) {
    digitalWrite(cs_, HIGH);
    pinMode(cs_, OUTPUT);
    pinMode(wr_, OUTPUT);
    pinMode(data_, OUTPUT);
}

Ht1621Lcd::Ht1621Lcd(byte csPin) : Ht1621Lcd(csPin, SCK, MOSI) {
    usesSpi_ = true;
}

// Frames are padded to whole bytes. The chip drops the bits that are left over.
void Ht1621Lcd::sendFrame(const byte *bytes, byte count) const {
    if (usesSpi_) {
        SPI.beginTransaction(SPISettings(125000, MSBFIRST, SPI_MODE3));
    }
    digitalWrite(cs_, LOW);
    for (byte i = 0; i < count; i++) {
        if (usesSpi_) {
            SPI.transfer(bytes[i]);
            continue;
        }
        for (int n = 7; n >= 0; n--) {
            digitalWrite(wr_, LOW);
            digitalWrite(data_, bitRead(bytes[i], n));
            delayMicroseconds(4);
            digitalWrite(wr_, HIGH);
            delayMicroseconds(4);
        }
    }
    digitalWrite(cs_, HIGH);
    delayMicroseconds(1);
    if (usesSpi_) {
        SPI.endTransaction();
    }
}

void Ht1621Lcd::begin() {
    static const byte commands[] = {0x01, 0x29, 0x03}; // SYS EN, 1/3 bias and 4 commons, LCD ON
    if (usesSpi_) {
        SPI.begin();
    }
    println();
    for (const byte code : commands) {
        const int bits = B100 << 13 | code << 5;
        const byte frame[] = {highByte(bits), lowByte(bits)};
        sendFrame(frame, sizeof frame);
    }
}

void Ht1621Lcd::show(const byte *shapes) {
    static const byte strokeOrder[] = {7, 2, 1, 0, 3, 4, 6, 5}; // point c b a d e g f
    // The ID, address 0 and twelve nibbles. The padding writes a thirteenth, which has no pixels.
    byte frame[8] = {B10100000};
    for (int n = 0; n < 6 * 8; n++) {
        const int place = n / 8;
        const byte stroke = strokeOrder[n % 8];
        const bool isPoint = bit(stroke) == POINT; // the glass has it before the digit
        if (isPoint ? place < 3 && (shapes[place + 1] & POINT) : bitRead(shapes[place], stroke)) {
            frame[(9 + n) / 8] |= lowByte(0x80 >> (9 + n) % 8);
        }
    }
    sendFrame(frame, sizeof frame);
}

static const byte VKS114_ADDRESS = 0x3D;

static void beginCommand(byte command, byte parameter) {
    Wire.beginTransmission(VKS114_ADDRESS);
    Wire.write(command);
    Wire.write(parameter);
}

bool Vks114Lcd::begin() {
    Wire.begin();
    delay(1); // the chip is deaf for that long after power-on
    beginCommand(0x80, 0x02);
    for (byte address = 0x02; address <= 0x12; address++) {
        Wire.write(0);
    }
    Wire.endTransmission();
    beginCommand(0x84, 0x03); // oscillator and display on
    return Wire.endTransmission() == 0;
}

int Vks114Lcd::readRam(byte address) {
    beginCommand(0x80, address);
    Wire.endTransmission(false);
    Wire.requestFrom(VKS114_ADDRESS, 1);
    return Wire.read();
}

void Vks114Lcd::show(const byte *shapes) {
    beginCommand(0x80, 0x02);
    for (int place = PLACES - 1; place >= 0; place--) {
        Wire.write(shapes[place]);
    }
    Wire.endTransmission();
}
