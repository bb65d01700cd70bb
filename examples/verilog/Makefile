# With tapsmith installed, this is just: TAPSMITH ?= tapsmith
TAPSMITH ?= node ../../bin/tapsmith.js
SAMPLES = 4000

.PHONY: simulate clean
simulate: build/testbench build/expected.mem
	vvp -n build/testbench

build/testbench: testbench.v fir.v build/lowpass.vh
	iverilog -Wall -Ibuild -Ptestbench.SAMPLES=$(SAMPLES) -o $@ testbench.v fir.v

build/lowpass.vh: lowpass.yaml
	$(TAPSMITH) design $< -o $@ --quiet

build/expected.mem: lowpass.yaml build/signal.csv
	$(TAPSMITH) apply $^ --variant fpga -o $@ --input-words build/stimulus.mem

# Noise; then coarse noise, which makes ties to round; then a square wave, whose overshoot is meant to clip.
# Any mono WAV or CSV file of SAMPLES samples would do.
build/signal.csv: Makefile
	mkdir -p build
	awk 'BEGIN { for (n = 0; n < $(SAMPLES); n++) { \
	  if (n < 2000) print int(4096 * rand()) - 2048; \
	  else if (n < 3000) print 1024 * int(4 * rand()) - 2048; \
	  else print (n % 100 < 50 ? 2047 : -2048) } }' > $@

clean:
	rm -rf build
