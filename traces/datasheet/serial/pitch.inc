# TONE 2K 011X-XXXX-X and TONE 4K 010X-XXXX-X: fSYS/16 and fSYS/8 of 32768 Hz.
cmd TONE_ON
bits 100 0110-0000-0
expect BZ frequency 2048Hz
bits 100 0100-0000-0
expect BZ frequency 4096Hz

bits 100 0111-1111-1
expect BZ frequency 2048Hz
bits 100 0101-1111-1
expect BZ frequency 4096Hz

cmd TONE_2K
expect BZ frequency 2048Hz
cmd TONE_4K
expect BZ frequency 4096Hz

include tone-pair.inc
