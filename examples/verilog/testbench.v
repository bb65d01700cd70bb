// Feeds the filter the words that tapsmith fed its model, and compares every output.
module testbench;
  parameter SAMPLES = 1;

  reg [11:0] stimulus[0:SAMPLES-1];
  reg [15:0] expected[0:SAMPLES-1];
  reg clock = 0, reset = 1;
  reg [11:0] in = 0;
  wire [15:0] out;
  integer n;

  fir filter (.clock(clock), .reset(reset), .in(in), .out(out));

  task tick;
    begin
      #1 clock = 1;
      #1 clock = 0;
    end
  endtask

  initial begin
    $readmemh("build/stimulus.mem", stimulus);
    $readmemh("build/expected.mem", expected);
    tick;
    reset = 0;
    for (n = 0; n < SAMPLES; n = n + 1) begin
      in = stimulus[n];
      tick;
      // An unknown bit on either side is a mismatch too.
      if ((out ^ expected[n]) !== 0) $fatal(1, "sample %0d is %h, and should be %h", n, out, expected[n]);
    end
    $display("all %0d samples match", SAMPLES);
    $finish;
  end
endmodule
