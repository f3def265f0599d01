// The benchmark's peer: our RTL for the vk1621 in Verilator, given the same pin changes at the same
// times as the scripts in run.sh give lcdsim.
//   peer lit SECONDS FILE   writes the body of a VCD of COM and SEG
//   peer bus PAIRS          writes the RAM over and over, and prints it and the pin changes made
// It evaluates the model only when an input changes, and formats only the pins that have changed.
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

#include "Vpeer.h"

namespace {

constexpr uint64_t nanosecond = 1000;
constexpr uint64_t rc_half_period = 1953125; // picoseconds at 256 kHz
constexpr uint64_t half_bit = 1700 * nanosecond;
constexpr uint64_t framing = 1000 * nanosecond; // the gap, and the /CS setup and hold
constexpr unsigned commons = 4;
constexpr unsigned segments = 32;

class Board {
  public:
    explicit Board(FILE *trace) : trace_(trace) {
        top_.cs_ni = top_.wr_ni = top_.rd_ni = top_.data_i = 1;
        for (uint8_t reset : {uint8_t{1}, uint8_t{0}, uint8_t{1}}) {
            top_.rst_ni = reset;
            top_.eval();
        }
        if (trace_) {
            // With the display off, every pin is at the top level, which is 3 once the bias is set.
            text_ = "#0\n";
            for (unsigned pin = 0; pin < levels_.size(); pin++) {
                write_level(pin, 3);
            }
        }
    }

    void wait(uint64_t duration) {
        const uint64_t end = now_ + duration;
        for (; next_rc_ <= end; next_rc_ += rc_half_period) {
            now_ = next_rc_;
            top_.rc_i = !top_.rc_i;
            top_.eval();
            if (top_.rc_i) {
                write_changes();
            }
        }
        now_ = end;
    }

    void send(const std::string &bits) {
        wait(framing);
        set(top_.cs_ni, 0);
        for (size_t i = 0; i < bits.size(); i++) {
            wait(i == 0 ? framing : half_bit);
            // DATA and /WR change at one instant, so one evaluation serves both.
            changes_ += top_.data_i != (bits[i] == '1');
            top_.data_i = bits[i] == '1';
            set(top_.wr_ni, 0);
            wait(half_bit);
            set(top_.wr_ni, 1);
        }
        wait(framing);
        set(top_.cs_ni, 1);
    }

    void finish() {
        if (trace_) {
            text_ += "#" + std::to_string(now_ / nanosecond) + "\n";
            std::fwrite(text_.data(), 1, text_.size(), trace_);
            return;
        }
        for (unsigned nibble = 0; nibble < segments; nibble++) {
            std::printf("%x", top_.ram_o[nibble / 8] >> (nibble % 8 * 4) & 0xF);
        }
        std::printf(" %llu\n", static_cast<unsigned long long>(changes_));
    }

  private:
    void set(uint8_t &pin, uint8_t level) {
        pin = level;
        changes_++;
        top_.eval();
        if (top_.rc_run_o && next_rc_ == UINT64_MAX) {
            next_rc_ = now_ + 2 * rc_half_period;
        }
        write_changes();
    }

    uint8_t level_of(unsigned pin) const {
        if (pin < commons) {
            return top_.com_o >> (3 * pin) & 7;
        }
        const unsigned bit = 3 * (pin - commons);
        const uint64_t high = bit / 32 < 2 ? top_.seg_o[bit / 32 + 1] : 0;
        return (high << 32 | top_.seg_o[bit / 32]) >> (bit % 32) & 7;
    }

    void write_level(unsigned pin, uint8_t level) {
        static const char *const volts[] = {"r0 ", "r1.5 ", "r3 ", "r4.5 "};
        levels_[pin] = level;
        text_.append(volts[level]).append({static_cast<char>('%' + pin), '\n'});
    }

    void write_changes() {
        if (!trace_ || !top_.rc_run_o ||
            (top_.com_o == com_ && !std::memcmp(seg_.data(), top_.seg_o.data(), sizeof seg_))) {
            return;
        }
        com_ = top_.com_o;
        std::memcpy(seg_.data(), top_.seg_o.data(), sizeof seg_);
        bool stamped = false;
        for (unsigned pin = 0; pin < levels_.size(); pin++) {
            if (level_of(pin) == levels_[pin]) {
                continue;
            }
            if (!stamped) {
                text_ += "#" + std::to_string((now_ + nanosecond / 2) / nanosecond) + "\n";
                stamped = true;
            }
            write_level(pin, level_of(pin));
        }
        if (text_.size() > 1 << 18) {
            std::fwrite(text_.data(), 1, text_.size(), trace_);
            text_.clear();
        }
    }

    Vpeer top_;
    FILE *trace_;
    uint64_t now_ = 0, next_rc_ = UINT64_MAX, changes_ = 0;
    uint32_t com_ = UINT32_MAX;
    std::array<uint32_t, 3> seg_{};
    std::array<uint8_t, commons + segments> levels_{};
    std::string text_;
};

std::string write_frame(const std::string &nibbles) {
    std::string bits = "101000000";
    for (char digit : nibbles) {
        const unsigned long value = std::stoul(std::string(1, digit), nullptr, 16);
        for (unsigned bit = 0; bit < 4; bit++) {
            bits += value >> bit & 1 ? '1' : '0';
        }
    }
    return bits;
}

} // namespace

int main(int argc, char **argv) {
    const bool lit = argc == 4 && std::strcmp(argv[1], "lit") == 0;
    FILE *trace = lit ? std::fopen(argv[3], "wb") : nullptr;
    if (lit ? !trace : argc != 3) {
        std::fputs("usage: peer lit SECONDS FILE | peer bus PAIRS\n", stderr);
        return 2;
    }
    const uint64_t amount = std::strtoull(argv[2], nullptr, 10);
    const std::string first = write_frame("AFAD6CE5C760AFAD6CE5C760AFAD6CE5");
    const std::string second = write_frame("123456789ABCDEF0123456789ABCDEF0");
    Verilated::defaultContextp()->threads(1);
    Board board(trace);
    board.send(first);
    board.send("100"
               "001010010"
               "000000010"
               "000000110"); // BIAS 1/3 4COM, SYS EN, LCD ON
    for (uint64_t pair = 0; !lit && pair < amount; pair++) {
        board.send(first);
        board.send(second);
    }
    board.wait(lit ? amount * 1000000000 * nanosecond : 0);
    board.finish();
    return lit && std::fclose(trace) != 0;
}
