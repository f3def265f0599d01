/* sigrok-cli reads our scalar trace, and its decoders hear what our log says. */
#include "tests/support/harness.h"

/* Turns the decoder's annotations into the log's form: S 7A+ 84+ 03+ P. */
static const char as_bytes[] = "/Start repeat/ { printf \"\\nSr\"; next }\n"
                               "/Start/ { printf \"S\" }\n"
                               "/Address|Data/ { printf \" %s\", $NF }\n"
                               "/NACK/ { printf \"-\"; next }\n"
                               "/ACK/ { printf \"+\" }\n"
                               "/Stop/ { print \" P\" }\n";

static void the_i2c_decoder_agrees_with_the_log(void **state) {
    (void)state;
    static const char *const clocks[] = {"100kHz", "400kHz"};
    static const char wanted[] = "S 7A+ 84+ 03+ P\n"
                                 "S 7A+ 80+ 24+ A5+ 0F+ C3+ P\n"
                                 "S 7A+ 80+ 24+\n"
                                 "Sr 7B+ A5+ 0F+ C3- P\n"
                                 "S 7B+ C3- P\n"
                                 "S 70- 55- P";
    write_file("bytes.awk", as_bytes);
    for (size_t i = 0; i < COUNT_OF(clocks); i++) {
        write_file(
            "test.stim",
            text_of("chip vks114\nhost clock %s\ncmd LCD_ON\nwrite 0x24 A5 0F C3\nread 0x24 3\n"
                    "start\nbytes 7B\nreceive\nstop\nbytes 70 55\nwait 10us\n",
                    clocks[i]));
        assert_string_equal(shell_ok("lcdsim run test.stim --log --sigrok -o out.vcd | sed -n "
                                     "'s/.*\\[\\(S.*\\)\\]$/\\1/p'"),
                            wanted);
        assert_string_equal(
            shell_ok("sigrok-cli -I vcd -i out.vcd -P i2c:scl=SCL:sda=SDA:address_format=unshifted "
                     "-A i2c=addr-data | awk -f bytes.awk"),
            wanted);
    }
}

static void the_spi_decoder_hears_a_serial_frame(void **state) {
    (void)state;
    /* 101, address 000010, then 7 and 1 with D0 first, and the last nibble cut short. */
    assert_script_passes("chip vk1621\nwrite 2 7 1\nwait 10us\n", "--sigrok -o out.vcd");
    assert_string_equal(shell_ok("sigrok-cli -I vcd -i out.vcd -P "
                                 "spi:cs=CS:clk=WR:mosi=DATA:cpol=1:cpha=1 -A spi=mosi-data | "
                                 "cut -d' ' -f2 | xargs"),
                        "A1 74");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_i2c_decoder_agrees_with_the_log),
        cmocka_unit_test(the_spi_decoder_hears_a_serial_frame),
    };
    return RUN_TESTS(tests);
}
