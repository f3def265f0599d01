# `make` builds the sketch for this PC and tests it. pkg-config must be able to find lcdsim.

CXXFLAGS ?= -g -Wall -Wextra
LCDSIM   := $(shell pkg-config --cflags --libs lcdsim) \
            -Wl,-rpath,$(shell pkg-config --variable=libdir lcdsim)
# The Arduino IDE's dialect, and the stand-in for its headers.
ARDUINO  := -std=gnu++11 -fpermissive -DARDUINO=10819 \
            -isystem $(shell pkg-config --variable=examplesdir lcdsim)/arduino/include

.PHONY: test clean

test: test_stopwatch
	./test_stopwatch

test_stopwatch: test_stopwatch.cpp SegmentLcd.cpp Stopwatch.ino SegmentLcd.h
	$(CXX) $(CXXFLAGS) $(ARDUINO) -I. -o $@ -x c++ $(filter-out %.h,$^) $(LCDSIM)

clean:
	rm -f test_stopwatch
