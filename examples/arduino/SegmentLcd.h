// An ordinary Arduino library for two displays. It knows nothing of lcdsim.
#ifndef SEGMENT_LCD_H
#define SEGMENT_LCD_H

#include <Arduino.h>

// A row of digits. println() puts a number on it, at the right.
class SegmentLcd : public Print {
  public:
    using Print::write;
    size_t write(uint8_t character) override;

  protected:
    enum : byte {
        PLACES = 8,
        POINT = B10000000
    };

    // Each has the strokes a to g from bit 0, and the point after it. The first is the rightmost.
    virtual void show(const byte *shapes) = 0;

  private:
    byte shapes_[PLACES] = {};
};

// The six-digit HT1621 module, on any three pins or on the SPI unit.
class Ht1621Lcd : public SegmentLcd {
  public:
    Ht1621Lcd(byte csPin, byte wrPin, byte dataPin);
    explicit Ht1621Lcd(byte csPin);
    void begin();

  private:
    void show(const byte *shapes) override;
    void sendFrame(const byte *bytes, byte count) const;

    byte cs_, wr_, data_;
    bool usesSpi_ = false;
};

// The eight digits of a VKS114 meter, on Wire.
class Vks114Lcd : public SegmentLcd {
  public:
    bool begin();
    int readRam(byte address); // -1 without an answer

  private:
    void show(const byte *shapes) override;
};

#endif
