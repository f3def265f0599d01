# While the tone sounds, /BZ is the opposite of BZ.
expect BZ rises within 1ms
expect BZ_N=0
expect BZ falls within 1ms
expect BZ_N=1
