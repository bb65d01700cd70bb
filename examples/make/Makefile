# With tapsmith installed, this is just: TAPSMITH ?= tapsmith
TAPSMITH ?= node ../../bin/tapsmith.js
CFLAGS ?= -std=c99 -O2 -Wall -Wextra -pedantic

build/tones: tones.c build/lowpass.h
	$(CC) $(CFLAGS) -Ibuild tones.c -o $@ -lm

# A spec that cannot be met stops the build here, and leaves the old header as it was.
build/%.h: %.yaml
	$(TAPSMITH) design $< -o $@ --depfile $@.d

-include $(wildcard build/*.d)

.PHONY: run clean
run: build/tones
	build/tones

clean:
	rm -rf build
