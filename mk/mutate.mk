# `make mutate`: plants single faults and counts those that the lockstep catches.

FAULTS       ?= $(sort $(wildcard tools/mutate/*.faults))
# The start of the traffic that `make test` runs.
MUTANT_EDGES ?= 2000000
MUTANT_CHECK  = --sweep --random $(MUTANT_EDGES)

.PHONY: mutate mutant
.SECONDEXPANSION:

mutate: lockstep-program
	@MAKE='$(MAKE)' BUILD='$(BUILD)' JOBS='$(JOBS)' CHECK='$(MUTANT_CHECK)' sh tools/mutate.sh $(FAULTS)

# tools/mutate.sh names the folder, and the C files in it that take the place of the archive's.
mutant: $$(LOCKSTEP_OBJECTS) $$(VERILATED_OBJECTS) $(MUTANT_SOURCES:.c=.mutant.o) $(CORE)
	@$(CXX) -s -o $(MUTANT)/lockstep $^ $(PROGRAM_LIBS)

%.mutant.o: %.c
	@$(CC) -I$(MUTANT) $(C_DIALECT) -O1 -c -o $@ $<
