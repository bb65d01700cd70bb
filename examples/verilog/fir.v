// A transposed FIR filter with convergent rounding and saturation. It takes a sample at each rising edge, and `out`
// then holds the answer to it. The widths are those of the variant in lowpass.yaml.
module fir #(
    parameter INPUT_BITS  = 12,
    parameter OUTPUT_BITS = 16
) (
    input wire clock,
    input wire reset,
    input wire signed [INPUT_BITS-1:0] in,
    output wire signed [OUTPUT_BITS-1:0] out
);
  `include "lowpass.vh"

  localparam SUM_BITS = INPUT_BITS + LOWPASS_BIT_GROWTH;
  localparam SHIFT = INPUT_BITS + LOWPASS_FRACTION_BITS - OUTPUT_BITS;
  localparam signed [OUTPUT_BITS-1:0] LOWEST = {1'b1, {OUTPUT_BITS - 1{1'b0}}};
  localparam signed [OUTPUT_BITS-1:0] HIGHEST = ~LOWEST;

  wire signed [SUM_BITS-1:0] sums[0:LOWPASS_TAP_COUNT];
  assign sums[LOWPASS_TAP_COUNT] = 0;

  genvar k;
  generate
    for (k = 0; k < LOWPASS_TAP_COUNT; k = k + 1) begin : stage
      wire signed [LOWPASS_TAP_BITS-1:0] tap = LOWPASS_TAPS[LOWPASS_TAP_BITS*k+:LOWPASS_TAP_BITS];
      reg signed [SUM_BITS-1:0] sum;
      always @(posedge clock) sum <= reset ? 0 : sums[k+1] + tap * in;
      assign sums[k] = sum;
    end
  endgenerate

  // Up if over a half is dropped, or just a half from an odd word.
  wire signed [SUM_BITS-1:0] total = sums[0];
  wire up = total[SHIFT-1] && (total[SHIFT] || total[SHIFT-2:0] != 0);
  wire signed [SUM_BITS-SHIFT:0] rounded = $signed(total[SUM_BITS-1:SHIFT]) + $signed({1'b0, up});

  assign out = rounded > HIGHEST ? HIGHEST : rounded < LOWEST ? LOWEST : rounded[OUTPUT_BITS-1:0];
endmodule
