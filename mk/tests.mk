# The cmocka tests. Those in tests/ run twice, the second time under ASan and UBSan. Those in
# tests/outside/ hold our output against other people's tools, and run once.

SANITIZERS    := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
TEST_SUPPORT  := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/*.c))
INSIDE_TESTS  := $(patsubst tests/%.c,check-%,$(wildcard tests/test_*.c))
OUTSIDE_TESTS := $(patsubst tests/%.c,check-%,$(wildcard tests/outside/test_*.c))

.PHONY: check-inside check-outside check-sanitized check-traces $(INSIDE_TESTS) $(OUTSIDE_TESTS)

check:: check-inside check-outside check-sanitized
check-inside: $(INSIDE_TESTS) check-traces
check-outside: $(OUTSIDE_TESTS)

check-sanitized:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g' \
	  INSTRUMENT='$(SANITIZERS)' check-inside

# One test program: make check-test_script, or make check-outside/test_gtkwave.
$(INSIDE_TESTS) $(OUTSIDE_TESTS): check-%: $(BUILD)/tests/% $(PROGRAM)
	@LCDSIM_BUILD=$(abspath $(BUILD)) $<

check-traces: $(PROGRAM)
	@$(PROGRAM) test traces --junit $(BUILD)/traces.xml

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(TEST_SUPPORT) $(CORE)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ -lcmocka $(PROGRAM_LIBS)
