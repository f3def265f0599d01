# `make` builds the test and runs it. pkg-config must be able to find lcdsim and cmocka.

CFLAGS ?= -g -Wall -Wextra
LCDSIM := $(shell pkg-config --cflags --libs lcdsim cmocka) \
          -Wl,-rpath,$(shell pkg-config --variable=libdir lcdsim)

.PHONY: test clean

test: test_vks114
	./test_vks114

test_vks114: test_vks114.c vks114.c vks114.h
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) $(LCDSIM)

clean:
	rm -f test_vks114 *.vcd *.gtkw
