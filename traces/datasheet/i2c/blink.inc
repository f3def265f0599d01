# The blink command, 88H: X X X X X X BK1 BK0 (Vinka VKS114 Rev 1.1, section 11.5). Each setting
# goes out three times: with its X bits 0, with them 1, and by name.
write 2 01
cmd LCD_ON

# The rates are 32 kHz / 65536, 32768 and 16384 (relative): periods of 2048, 1024 and 512 ms,
# counted from the start of the oscillator. The second half of each is blank (assumed). Each step
# below lasts one period, so the next begins in phase, and looks 10 ms to either side of the edges.
bytes 7A 88 03
wait 1014ms
expect pixel COM0:SEG4 on
wait 20ms
expect pixel COM0:SEG4 off
wait 1004ms
expect pixel COM0:SEG4 off
wait 10ms
bytes 7A 88 02
wait 502ms
expect pixel COM0:SEG4 on
wait 20ms
expect pixel COM0:SEG4 off
wait 492ms
expect pixel COM0:SEG4 off
wait 10ms
bytes 7A 88 01
wait 246ms
expect pixel COM0:SEG4 on
wait 20ms
expect pixel COM0:SEG4 off
wait 236ms
expect pixel COM0:SEG4 off
wait 10ms
bytes 7A 88 00
wait 384ms
expect pixel COM0:SEG4 on
expect state blink=off
wait 128ms

bytes 7A 88 FF
wait 1014ms
expect pixel COM0:SEG4 on
wait 20ms
expect pixel COM0:SEG4 off
wait 1004ms
expect pixel COM0:SEG4 off
wait 10ms
bytes 7A 88 FE
wait 502ms
expect pixel COM0:SEG4 on
wait 20ms
expect pixel COM0:SEG4 off
wait 492ms
expect pixel COM0:SEG4 off
wait 10ms
bytes 7A 88 FD
wait 246ms
expect pixel COM0:SEG4 on
wait 20ms
expect pixel COM0:SEG4 off
wait 236ms
expect pixel COM0:SEG4 off
wait 10ms
bytes 7A 88 FC
wait 384ms
expect pixel COM0:SEG4 on
expect state blink=off
wait 128ms

cmd BLINK_0.5HZ
wait 1014ms
expect pixel COM0:SEG4 on
wait 20ms
expect pixel COM0:SEG4 off
wait 1004ms
expect pixel COM0:SEG4 off
wait 10ms
cmd BLINK_1HZ
wait 502ms
expect pixel COM0:SEG4 on
wait 20ms
expect pixel COM0:SEG4 off
wait 492ms
expect pixel COM0:SEG4 off
wait 10ms
cmd BLINK_2HZ
wait 246ms
expect pixel COM0:SEG4 on
wait 20ms
expect pixel COM0:SEG4 off
wait 236ms
expect pixel COM0:SEG4 off
wait 10ms
cmd BLINK_OFF
wait 384ms
expect pixel COM0:SEG4 on
expect state blink=off
wait 128ms

cmd BLINK=0x02
expect state blink=1Hz
expect no finding
