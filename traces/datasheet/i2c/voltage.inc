# The voltage command, 8AH: X X DE VE DA3 DA2 DA1 DA0 (Vinka VKS114 Rev 1.1, section 12), and the
# table of section 8.4. The top level is VLCD, here 5 V and above VDD, times the ratio in each
# comment. The tolerance is that ratio's rounding. No mode code selects the table's 1/5 bias.
vdd 3V
vlcd 5V
expect COM0 = 5V    # after reset, the higher of the two supplies
write 2 01
cmd LCD_ON

# The column for 1/1 bias, with X = 0.
cmd STATIC
bytes 7A 8A 30
expect COM0 rises within 13ms
expect COM0 = 5.000V +- 3mV    # 1.000
bytes 7A 8A 31
expect COM0 rises within 13ms
expect COM0 = 4.245V +- 3mV    # 0.849
bytes 7A 8A 32
expect COM0 rises within 13ms
expect COM0 = 3.690V +- 3mV    # 0.738
bytes 7A 8A 33
expect COM0 rises within 13ms
expect COM0 = 3.260V +- 3mV    # 0.652
bytes 7A 8A 34
expect COM0 rises within 13ms
expect COM0 = 2.920V +- 3mV    # 0.584
bytes 7A 8A 35
expect COM0 rises within 13ms
expect COM0 = 2.645V +- 3mV    # 0.529
bytes 7A 8A 36
expect COM0 rises within 13ms
expect COM0 = 2.420V +- 3mV    # 0.484
bytes 7A 8A 37
expect COM0 rises within 13ms
expect COM0 = 2.230V +- 3mV    # 0.446
bytes 7A 8A 38
expect COM0 rises within 13ms
expect COM0 = 2.065V +- 3mV    # 0.413
bytes 7A 8A 39
expect COM0 rises within 13ms
expect COM0 = 1.925V +- 3mV    # 0.385
bytes 7A 8A 3A
expect COM0 rises within 13ms
expect COM0 = 1.800V +- 3mV    # 0.360
bytes 7A 8A 3B
expect COM0 rises within 13ms
expect COM0 = 1.690V +- 3mV    # 0.338
bytes 7A 8A 3C
expect COM0 rises within 13ms
expect COM0 = 1.595V +- 3mV    # 0.319
bytes 7A 8A 3D
expect COM0 rises within 13ms
expect COM0 = 1.510V +- 3mV    # 0.302
bytes 7A 8A 3E
expect COM0 rises within 13ms
expect COM0 = 1.435V +- 3mV    # 0.287
bytes 7A 8A 3F
expect COM0 rises within 13ms
expect COM0 = 1.365V +- 3mV    # 0.273

# The column for 1/2 bias, with X = 1.
cmd BIAS_1/2_4COM
bytes 7A 8A F0
expect COM0 rises within 13ms
expect COM0 = 5.000V +- 3mV    # 1.000
bytes 7A 8A F1
expect COM0 rises within 13ms
expect COM0 = 4.590V +- 3mV    # 0.918
bytes 7A 8A F2
expect COM0 rises within 13ms
expect COM0 = 4.245V +- 3mV    # 0.849
bytes 7A 8A F3
expect COM0 rises within 13ms
expect COM0 = 3.945V +- 3mV    # 0.789
bytes 7A 8A F4
expect COM0 rises within 13ms
expect COM0 = 3.690V +- 3mV    # 0.738
bytes 7A 8A F5
expect COM0 rises within 13ms
expect COM0 = 3.460V +- 3mV    # 0.692
bytes 7A 8A F6
expect COM0 rises within 13ms
expect COM0 = 3.260V +- 3mV    # 0.652
bytes 7A 8A F7
expect COM0 rises within 13ms
expect COM0 = 3.080V +- 3mV    # 0.616
bytes 7A 8A F8
expect COM0 rises within 13ms
expect COM0 = 2.920V +- 3mV    # 0.584
bytes 7A 8A F9
expect COM0 rises within 13ms
expect COM0 = 2.780V +- 3mV    # 0.556
bytes 7A 8A FA
expect COM0 rises within 13ms
expect COM0 = 2.645V +- 3mV    # 0.529
bytes 7A 8A FB
expect COM0 rises within 13ms
expect COM0 = 2.530V +- 3mV    # 0.506
bytes 7A 8A FC
expect COM0 rises within 13ms
expect COM0 = 2.420V +- 3mV    # 0.484
bytes 7A 8A FD
expect COM0 rises within 13ms
expect COM0 = 2.320V +- 3mV    # 0.464
bytes 7A 8A FE
expect COM0 rises within 13ms
expect COM0 = 2.230V +- 3mV    # 0.446
bytes 7A 8A FF
expect COM0 rises within 13ms
expect COM0 = 2.145V +- 3mV    # 0.429

# The column for 1/3 bias, by name.
cmd BIAS_1/3_4COM
cmd VOLTAGE_0
expect COM0 rises within 13ms
expect COM0 = 5.000V +- 3mV    # 1.000
cmd VOLTAGE_1
expect COM0 rises within 13ms
expect COM0 = 4.720V +- 3mV    # 0.944
cmd VOLTAGE_2
expect COM0 rises within 13ms
expect COM0 = 4.470V +- 3mV    # 0.894
cmd VOLTAGE_3
expect COM0 rises within 13ms
expect COM0 = 4.245V +- 3mV    # 0.849
cmd VOLTAGE_4
expect COM0 rises within 13ms
expect COM0 = 4.040V +- 3mV    # 0.808
cmd VOLTAGE_5
expect COM0 rises within 13ms
expect COM0 = 3.855V +- 3mV    # 0.771
cmd VOLTAGE_6
expect COM0 rises within 13ms
expect COM0 = 3.690V +- 3mV    # 0.738
cmd VOLTAGE_7
expect COM0 rises within 13ms
expect COM0 = 3.535V +- 3mV    # 0.707
cmd VOLTAGE_8
expect COM0 rises within 13ms
expect COM0 = 3.390V +- 3mV    # 0.678
cmd VOLTAGE_9
expect COM0 rises within 13ms
expect COM0 = 3.260V +- 3mV    # 0.652
cmd VOLTAGE_10
expect COM0 rises within 13ms
expect COM0 = 3.140V +- 3mV    # 0.628
cmd VOLTAGE_11
expect COM0 rises within 13ms
expect COM0 = 3.025V +- 3mV    # 0.605
cmd VOLTAGE_12
expect COM0 rises within 13ms
expect COM0 = 2.920V +- 3mV    # 0.584
cmd VOLTAGE_13
expect COM0 rises within 13ms
expect COM0 = 2.825V +- 3mV    # 0.565
cmd VOLTAGE_14
expect COM0 rises within 13ms
expect COM0 = 2.735V +- 3mV    # 0.547
cmd VOLTAGE_15
expect COM0 rises within 13ms
expect COM0 = 2.645V +- 3mV    # 0.529

# The column for 1/4 bias, by name and parameter.
cmd BIAS_1/4_4COM
cmd IVA=0x30
expect COM0 rises within 13ms
expect COM0 = 5.000V +- 3mV    # 1.000
cmd IVA=0x31
expect COM0 rises within 13ms
expect COM0 = 4.785V +- 3mV    # 0.957
cmd IVA=0x32
expect COM0 rises within 13ms
expect COM0 = 4.590V +- 3mV    # 0.918
cmd IVA=0x33
expect COM0 rises within 13ms
expect COM0 = 4.410V +- 3mV    # 0.882
cmd IVA=0x34
expect COM0 rises within 13ms
expect COM0 = 4.245V +- 3mV    # 0.849
cmd IVA=0x35
expect COM0 rises within 13ms
expect COM0 = 4.090V +- 3mV    # 0.818
cmd IVA=0x36
expect COM0 rises within 13ms
expect COM0 = 3.945V +- 3mV    # 0.789
cmd IVA=0x37
expect COM0 rises within 13ms
expect COM0 = 3.815V +- 3mV    # 0.763
cmd IVA=0x38
expect COM0 rises within 13ms
expect COM0 = 3.690V +- 3mV    # 0.738
cmd IVA=0x39
expect COM0 rises within 13ms
expect COM0 = 3.570V +- 3mV    # 0.714
cmd IVA=0x3A
expect COM0 rises within 13ms
expect COM0 = 3.460V +- 3mV    # 0.692
cmd IVA=0x3B
expect COM0 rises within 13ms
expect COM0 = 3.360V +- 3mV    # 0.672
cmd IVA=0x3C
expect COM0 rises within 13ms
expect COM0 = 3.260V +- 3mV    # 0.652
cmd IVA=0x3D
expect COM0 rises within 13ms
expect COM0 = 3.170V +- 3mV    # 0.634
cmd IVA=0x3E
expect COM0 rises within 13ms
expect COM0 = 3.080V +- 3mV    # 0.616
cmd IVA=0x3F
expect COM0 rises within 13ms
expect COM0 = 3.000V +- 3mV    # 0.600

# The package ties VCCA2 to VLCD, so DA counts only with DE = VE = 1.
bytes 7A 8A 0F
expect COM0 rises within 13ms
expect COM0 = 5V
bytes 7A 8A 1F
expect COM0 rises within 13ms
expect COM0 = 5V
bytes 7A 8A 2F
expect COM0 rises within 13ms
expect COM0 = 5V

# VOLTAGE_0 goes back to the default, 30H.
cmd VOLTAGE_0
expect state iva=0x30
expect no finding
