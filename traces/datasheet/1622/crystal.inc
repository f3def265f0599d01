# The selection table (Vinka VK1621S-1 Rev 1.3, section 3) gives this part a crystal oscillator. It
# shares its code with the external clock.
crystal 32768Hz
cmd EXT_32K
expect COM0 frequency 64Hz
expect no finding
